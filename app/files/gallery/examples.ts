/** The gallery. Each net is public/examples/<id>.pnml, with its questions inside. */
import { InputError, type Net } from '../../../src/internal/model.ts';

export interface Example {
  readonly id: string;
  readonly title: string;
  /** Two sentences. */
  readonly summary: string;
}

export const FIRST_EXAMPLE = 'mutex';

type Row = readonly [id: string, title: string, summary: string];

function shelf(title: string, rows: readonly Row[]): { title: string; examples: Example[] } {
  return { title, examples: rows.map(([id, name, summary]) => ({ id, title: name, summary })) };
}

export const SHELVES = [
  shelf('Concurrency', [
    [
      'mutex',
      'Mutual exclusion',
      'Two processes share one lock. A sum of tokens that never changes shows that they are never busy together.',
    ],
    [
      'philosophers',
      'Dining philosophers',
      'Each of three philosophers takes the left fork and then the right one. If all start at once, nobody ever eats.',
    ],
    [
      'producer-consumer',
      'Producer and consumer',
      'A producer puts items in a buffer, and a consumer takes them out. Nothing holds the producer back, so the buffer has no bound.',
    ],
    [
      'readers-writers',
      'Readers and writers',
      'A reader needs one permit, and a writer needs all three. So readers share the data, while a writer is always alone.',
    ],
    [
      'polite-processes',
      'Exclusion without a lock',
      'Each process enters only while it sees the other outside. No constant sum of tokens shows that this is safe, but a trap does.',
    ],
    [
      'stop-and-wait',
      'Stop-and-wait protocol',
      'The sender repeats its message over a lossy channel until it is acknowledged. With no sequence numbers, an old acknowledgement can pass for a new one.',
    ],
    [
      'two-locks',
      'Repair: two locks',
      'Two processes take the same two locks in opposite orders. This is an exercise: change the net until it meets its goals.',
    ],
  ]),
  shelf('Starvation and fairness', [
    [
      'starvation',
      'Starving for a lock',
      'A process that waits for the lock can be overtaken for ever. Weak fairness does not save it, since the lock keeps going away, but strong fairness does.',
    ],
    [
      'retry',
      'Two kinds of fairness',
      'A message is sent until it gets through, while a clock ticks. Weak fairness keeps the clock from taking every step, and strong fairness keeps the channel from losing every copy.',
    ],
  ]),
  shelf('Workflows and production', [
    [
      'order-workflow',
      'A sound workflow',
      'An order is packed and paid side by side, and a payment may be tried again. Every case can end, and leaves nothing behind.',
    ],
    [
      'broken-workflow',
      'An unsound workflow',
      'Two reviews start together, and either one closes the case. The other is left running after the end.',
    ],
    [
      'bounded-buffer',
      'A buffer with a capacity',
      'Parts are made in twos and shipped in threes, through a shelf that holds four. With a capacity of three, the line would jam.',
    ],
    [
      'kanban',
      'Kanban',
      'Four cells of a factory pass parts on, each limited by its five cards. This small drawing has 2,546,432 reachable markings.',
    ],
  ]),
  shelf('Infinite nets', [
    [
      'parity',
      'Parity',
      'Tokens come and go in twos, starting from one. No search could try all the markings, but a remainder settles it.',
    ],
    [
      'batches',
      'Batches',
      'Items are made in threes and packed in twos. The net is persistent, so its reachable markings have an exact description.',
    ],
    [
      'floor',
      'A floor',
      'Spending needs three tokens on a, and leaves two. So a never drops below 2, although counting the firings alone would allow it.',
    ],
    [
      'two-stage-pump',
      'Two-stage pump',
      'The place b grows only by spending what an earlier loop has stored. Showing that it is unbounded takes two loops.',
    ],
    [
      'pruning-trap',
      'The pruning trap',
      'Three paths lead to the loop that fills p5. A Karp-Miller tree that deletes covered subtrees can miss that loop.',
    ],
    [
      'even-transfer',
      'Even transfer',
      'An inhibitor arc lets the net go on only when x is empty. By then an even number of tokens has moved to y.',
    ],
  ]),
  shelf('Any number of processes', [
    [
      'lock-for-many',
      'One lock for n processes',
      'The place idle starts with n tokens, for any n. One proof covers all those nets at once.',
    ],
    [
      'two-resources',
      'Two units for each job',
      'Each of n jobs takes one unit from a pool of four, and then a second. From four jobs on, they can all be stuck halfway.',
    ],
  ]),
  shelf('From the papers', [
    [
      'hopcroft-pansiot',
      'Hopcroft and Pansiot',
      'Each round can double the tokens on x2, and x5 counts the rounds. Its reachable markings are not a semilinear set (Finkel and Leroux, example 2.1).',
    ],
    [
      'triangle',
      'Linear invariants',
      'Example 1 of Sankaranarayanan, Sipma and Manna. Its three reachable markings are the corners of a triangle that linear invariants describe.',
    ],
    [
      'triangle-dead',
      'A dead transition',
      'The same net with t3, which never fires (their example 5). The invariants become exact only once they are used to strengthen each other.',
    ],
    [
      'reinhardt-inhibitor',
      'One inhibitor arc',
      'The net of Reinhardt, section 2.3, in which one transition waits until p1 is empty. With a single inhibitor arc, reachability is still decidable.',
    ],
    [
      'manufacturing',
      'A manufacturing system',
      'Four machines, two robots and two buffers work on p pieces of raw material (Sankaranarayanan, Sipma and Manna, section 5). It is free of deadlocks up to p = 8, and can jam from 9 on.',
    ],
  ]),
];

export const EXAMPLES: readonly Example[] = SHELVES.flatMap(({ examples }) => examples);

export function findExample(id: string | undefined): Example | undefined {
  return EXAMPLES.find((example) => example.id === id);
}

export async function fetchExample(id: string): Promise<Net> {
  if (!findExample(id)) throw new InputError(`there is no example named "${id}"`);
  const [response, { readOwnPnml }] = await Promise.all([
    fetch(`examples/${id}.pnml`),
    import('../../../src/internal/pnml.ts'),
  ]);
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return readOwnPnml(await response.text());
}
