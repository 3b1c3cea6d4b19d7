/**
 * A net in a URL's fragment, which browsers send to no server: `#net=1.` and then its PNML, deflated, in base64url.
 * The 1 is the format version. fixtures/ holds a link of each version.
 */
import { InputError, MAX_FILE_BYTES } from '../../../src/internal/model.ts';

const PREFIX = '#net=';
const FORMAT_VERSION = '1';

export function isShareFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function packFragment(pnml: string): Promise<string> {
  const deflated = new Blob([pnml]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `${PREFIX}${FORMAT_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function withinLimit(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw new InputError('its net is larger than 100 MB, which is the limit');
      output.enqueue(chunk);
    },
  });
}

export async function unpackFragment(fragment: string): Promise<Uint8Array> {
  const [version, base64 = ''] = fragment.slice(PREFIX.length).split('.');
  if (/^\d+$/.test(version) && version !== FORMAT_VERSION)
    throw new InputError('it was made by a newer version of Petriscope. Reload the page to update');
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (sign) =>
      sign.charCodeAt(0),
    );
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    return new Uint8Array(await new Response(inflated.pipeThrough(withinLimit())).arrayBuffer());
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('it is damaged or cut short. Copy the whole address, or ask for the net as a file');
  }
}
