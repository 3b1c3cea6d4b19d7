/**
 * A feature is a file `app/features/<name>/feature.ts` whose default export is a `Feature`. That file is in the
 * first download, so it holds only titles and quick tests. Its components load when they are first shown.
 */
import type { LucideIcon } from 'lucide-react';
import type { Answer, CompiledNet, Net, Question } from '../../src/internal/model.ts';
import type { Command } from '../ui/command.ts';
import type { Load } from '../ui/Lazy.tsx';

/** A tab of the side panel, after Ask. It is about 330 pixels wide, padded, and scrolls. */
export interface Tab {
  readonly id: string;
  readonly title: string;
  readonly load: Load;
}

/** Fills the pane that the user docks below or beside the net. The Analyse menu opens it, and so does More. */
export interface View {
  readonly id: string;
  /** A word or two. */
  readonly title: string;
  readonly icon: LucideIcon;
  /** A few words under its title in More. */
  readonly summary?: string;
  /** Whether More offers it for this net. Always, unless given. */
  applies?(net: Net): boolean;
  /** Where the pane opens for it, until the user chooses. Below, unless given. */
  readonly dock?: 'below' | 'beside';
  readonly load: Load;
}

/** An answer, with the net as it was when the question was asked. */
export interface Answered {
  readonly net: Net;
  readonly compiled: CompiledNet;
  readonly question: Question;
  readonly answer: Answer;
}

/** More on an answer's card, under the evidence. Not shown once the answer is stale. */
export interface CardSection {
  applies(answered: Answered): boolean;
  readonly load: Load<Answered>;
}

/** A remark on the open net, under the question box. Its component may render nothing. */
export interface Notice {
  applies(net: Net): boolean;
  readonly load: Load;
}

export interface Feature {
  readonly tabs?: readonly Tab[];
  readonly views?: readonly View[];
  readonly sections?: readonly CardSection[];
  readonly notices?: readonly Notice[];
  readonly commands?: readonly Command[];
}
