/** Files that people have and that are not read, each with its way out. */
import { InputError } from '../net/input-error.ts';

const EVENT_LOG =
  'this is an event log, not a net. Discover a net from it with ProM or pm4py, and export that as PNML';

const BY_ROOT = new Map([
  [
    'definitions',
    'this is a BPMN model, not a Petri net. Convert it with ProM or pm4py, and export the net as PNML',
  ],
  [
    'workspaceElements',
    'this is a coloured net of CPN Tools, which is not read. Unfold it to a place/transition net, and save that as PNML',
  ],
  ['log', EVENT_LOG],
  ['WorkflowLog', EVENT_LOG],
]);

/** Each pattern is tried on the start of the text. */
const BY_START: readonly (readonly [RegExp, string])[] = [
  [
    /^\d*\s*(de\.renew|de\.uni_hamburg|CH\.ifa\.draw)\./,
    'this is a drawing of Renew (.rnw), which is not read. Export it from Renew as a P/T net in PNML',
  ],
  [
    /^\|(0\||256\s)/,
    "this is GreatSPN's older format (.net and .def), which is not read. Import it into GreatSPN's editor, and save it as .PNPRO or export it as PNML",
  ],
  [
    /^PEP\s+(PetriBox|PTNet|MNet|FORMAT)/i,
    "this is PEP's format (.ll_net), which is not read. Export the net as PNML from the tool that made it",
  ],
  [
    /^[ \t]*\.(graph|state graph|dummy|inputs|outputs)\b/m,
    "this is a signal transition graph in petrify's format (.g), which is not read. Convert it with APT, or export the net from Workcraft as PNML",
  ],
  [/^\.type[ \t]+log\b|^\{\s*"(ocel:|objectTypes"|eventTypes")/, EVENT_LOG],
  [/^(?=.*[,;\t])(?=.*case)(?=.*(activity|concept:name))[^\n{<#/]*\n/i, EVENT_LOG],
  [
    /^(strict\s+)?digraph\b/,
    'this is a picture for Graphviz, which does not say how the net behaves. Open the file that it was made from',
  ],
];

export function unreadXml(root: string): string | undefined {
  return BY_ROOT.get(root);
}

/** For a text that no reader took: a better reason, if its format is known. */
export function unreadText(text: string): InputError | undefined {
  const start = text.trimStart().slice(0, 10_000);
  const reason = BY_START.find(([pattern]) => pattern.test(start))?.[1];
  return reason === undefined ? undefined : new InputError(reason);
}
