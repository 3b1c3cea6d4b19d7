import type { Work } from '../math/work.ts';
import { classify, type Classification } from '../methods/nested/nets/classify.ts';
import type { Net } from '../net/net.ts';
import { prepareNet } from '../question/parameters.ts';

/** The order of the inhibiting places, or two arcs that break it. */
export default function inhibitorOrder({ net }: { readonly net: Net }): Work<Classification> {
  return classify(prepareNet(net));
}

declare module './job.ts' {
  interface Jobs {
    'inhibitor-order': typeof inhibitorOrder;
  }
}
