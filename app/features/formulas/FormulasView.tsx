/** A text page for formulas with the monotone transitive closure, and for priority automata. */
import { EditorView } from '@codemirror/view';
import { Download, Play, Workflow } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Net } from '../../../src/internal/model.ts';
import { readAutomatonAsNet, type Language } from '../../../src/internal/nested.ts';
import { openNet } from '../../files/storage/autosave.ts';
import { notifyError } from '../../store/messages.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Callout } from '../../ui/Callout.tsx';
import { download } from '../../ui/download.ts';
import { codePage } from '../../ui/editor.ts';
import { JobStatus } from '../../ui/JobStatus.tsx';
import { TextEditor } from '../../ui/TextEditor.tsx';
import { sentence } from '../../ui/wording.ts';
import { useJob } from '../../worker/useJob.ts';
import { StepTree } from '../decomposition/StepTree.tsx';
import { EXAMPLES } from './examples.ts';
import { readingOf } from './reading.ts';
import { SolutionCard } from './SolutionCard.tsx';
import { replaceFormula, setFormula, useFormula } from './store.ts';
import './formulas.css';

const SYNTAX =
  /#.*|->|\b(?:mtc|exists|forall|and|or|not|mod|counters|stacks|start|accept|read|zero|inc|dec|push|pop)\b/g;
const PAGE = [codePage(SYNTAX), EditorView.lineWrapping];

function currentText(): string {
  return useFormula.getState().text ?? EXAMPLES[0].text;
}

const HINTS: Record<Language, ReactNode> = {
  formula: (
    <>
      <code>mtc(x -&gt; y : F)(a -&gt; b)</code> says that steps of F lead from a to b, where each step may
      leave any part of the count aside. Variables are natural numbers.
    </>
  ),
  automaton: (
    <>
      A rule is <code>FROM -&gt; TO</code> and its actions: <code>read a</code>; <code>inc 1</code>,{' '}
      <code>dec 1</code>, <code>zero 2</code> (counters 1 to 2 are 0); or <code>push 1 0</code>,{' '}
      <code>pop 1 0</code> (stack, then bit).
    </>
  ),
};

function openAsNet(text: string): void {
  try {
    openNet({ ...(readAutomatonAsNet(text) as Net), name: 'Automaton' }, { keep: true });
  } catch (error) {
    notifyError('Could not open the automaton as a net', error);
  }
}

export default function FormulasView(): ReactNode {
  const text = useFormula(currentText);
  const earlier = useFormula((state) => state.earlier);
  const choices = earlier ? [...EXAMPLES, { title: 'Your earlier text', text: earlier }] : EXAMPLES;
  const { language, isNet, error } = useMemo(() => readingOf(text), [text]);
  const [asked, setAsked] = useState<{ language: Language; text: string }>();
  const [wantsSteps, setWantsSteps] = useState(false);
  const job = useJob('solve', asked?.text === text ? asked : undefined);
  const solve = (): void => setAsked(error ? undefined : { language, text });
  const steps = wantsSteps ? job.output?.decomposition.steps : undefined;
  return (
    <>
      <div className="toolbar">
        <Button small look="primary" icon={Play} disabled={Boolean(error)} onClick={solve}>
          Solve
        </Button>
        <select
          className="field formulas-examples"
          aria-label="Example"
          value={EXAMPLES.findIndex((example) => example.text === text)}
          onChange={({ target }) => replaceFormula(choices[Number(target.value)].text)}
        >
          <option value={-1} disabled>
            Examples
          </option>
          {choices.map(({ title }, index) => (
            <option key={title} value={index}>
              {title}
            </option>
          ))}
        </select>
        {isNet && (
          <Button small icon={Workflow} onClick={() => openAsNet(text)}>
            Open as a net
          </Button>
        )}
        <IconButton
          small
          className="push"
          icon={Download}
          label="Save the text as a file"
          onClick={() => download(language === 'formula' ? 'formula.mtc' : 'priority.automaton', text)}
        />
      </div>
      <TextEditor
        label="Formula or automaton"
        className="code-page"
        extensions={PAGE}
        text={text}
        error={error}
        latest={currentText}
        onType={setFormula}
        onSubmit={solve}
        hidden={Boolean(steps?.length)}
      />
      {steps && <StepTree key={text} steps={steps} />}
      <div className="code-remarks stack">
        {error && text.trim() && <Callout tone="error">{sentence(error.message)}</Callout>}
        <JobStatus job={job} />
        {job.output ? (
          <SolutionCard
            language={language}
            solution={job.output}
            showsSteps={wantsSteps}
            onShowSteps={setWantsSteps}
          />
        ) : (
          <p className="muted">{HINTS[language]}</p>
        )}
      </div>
    </>
  );
}
