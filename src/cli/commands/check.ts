import { Option } from 'commander';
import { readProperties } from '../../internal/formats.ts';
import {
  InputError,
  METHOD_NAMES,
  parseQuestion,
  prepareNet,
  type Answer,
  type MethodName,
  type Net,
  type Result,
} from '../../internal/model.ts';
import { warningsOf } from '../../internal/results.ts';
import { EXIT, Unanswered } from '../call.ts';
import type { Definition } from '../command.ts';
import { about } from '../files.ts';
import { complain } from '../terminal.ts';
import { refuseToReplace, writeFile } from '../writing.ts';

interface Options {
  readonly formulas?: string;
  readonly method: MethodName | 'auto';
  readonly certificate?: string;
  readonly expect?: 'yes' | 'no';
}

type Asked = { readonly id?: string } & ({ readonly question: string } | { readonly unsupported: string });

const QUESTIONS = `
Questions:
  reach {p: 1, q: 2}    reach CONDITION    always CONDITION    cover {p: 1}    deadlock    safe
  bounded [p]    max p + 2*q    quasi-live [t]    live [t]    reversible    persistent    sound
  ctl AG EF p = 1    ltl G F p = 1 [assuming weak(t), strong(u)]    terminates    home [{p: 1}]

Example:
  petriscope check mutex.pnml 'reach busy1 = 1 and busy2 = 1'`;

function questionOf(net: Net): Asked {
  const question = net.questions?.[0];
  if (question === undefined)
    throw new InputError("the file holds no question. Give one, such as deadlock or 'reach p >= 1'");
  return { question };
}

function describe(result: Result, headline: string, id: string | undefined): string {
  if (result.answer === 'unknown') return `${id === undefined ? '' : `${id} `}unknown: ${result.reason}`;
  const verdict = result.value ?? result.answer;
  const how = `${result.assurance === 'checked' ? 'evidence checked' : 'exhaustive search'}, ${result.method}, ${result.seconds} s`;
  return id === undefined
    ? `${verdict}: ${headline} (${how})\n${result.explanation}`
    : `${id} ${verdict} (${how})`;
}

async function saveCertificates(path: string, net: Net, answers: readonly Answer[]): Promise<void> {
  const { certificateOf } = await import('../../internal/proofs.ts');
  const answered = answers.filter(({ finding }) => finding);
  if (answered.length === 0) complain('warning', `there is no answer, so ${path} was not written`);
  else writeFile(path, answered.map((answer) => certificateOf(net, answer)).join(''));
}

export default {
  name: 'check',
  summary: 'answer a question about a net, with evidence',
  configure: (command) =>
    command
      .argument('<net>', 'the file that holds the net')
      .argument('[question]', 'without one: the question that the file holds')
      .option('--formulas <file>', 'ask the properties of a Model Checking Contest XML file')
      .addOption(
        new Option('--method <name>', 'use one method alone')
          .choices(['auto', ...METHOD_NAMES])
          .default('auto'),
      )
      .option('--certificate <file>', 'save the evidence, for verify')
      .addOption(new Option('--expect <answer>', 'exit with 1 on the other answer').choices(['yes', 'no']))
      .addHelpText('after', QUESTIONS),

  async run(call, [path, given], { formulas, method, certificate, expect }) {
    if (formulas !== undefined && given !== undefined)
      throw new InputError('give a question or --formulas, not both');
    refuseToReplace('--certificate', certificate, [path, formulas]);
    call.engine.warm();
    const results: Result[] = [];
    const show = (id: string | undefined, result: Result, headline = ''): void => {
      results.push(result);
      call.show({ result: { id, ...result }, text: () => describe(result, headline, id) });
    };

    let asked: readonly Asked[] = [{ question: given ?? '' }];
    let net: Net;
    try {
      if (formulas !== undefined) asked = await call.read(formulas, readProperties);
      net = await call.loadNet(path);
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      for (const each of asked)
        show(each.id, {
          question: 'question' in each ? each.question : '',
          answer: 'unknown',
          reason: error.message,
          seconds: 0,
        });
      return EXIT.unknown;
    }
    if (formulas === undefined && given === undefined) asked = [questionOf(net)];
    const compiled = about(path, () => prepareNet(net));
    const supported = asked.filter((each) => 'question' in each);
    for (const { id, question } of supported)
      about(id ?? 'the question', () => parseQuestion(compiled, question));

    for (const each of asked) {
      if ('unsupported' in each)
        show(each.id, {
          question: '',
          answer: 'unknown',
          reason: each.unsupported,
          seconds: 0,
          ...warningsOf(net),
        });
    }
    const answers = await call.engine.check(
      net,
      supported.map(({ question }) => question),
      {
        ...call.limits,
        method: method === 'auto' ? undefined : method,
        onAnswer: ({ index, result, headline }) => show(supported[index].id, result, headline),
      },
    );
    for (const fault of new Set(answers.flatMap(({ faults }) => faults))) complain('warning', fault);
    if (certificate !== undefined) await saveCertificates(certificate, net, answers);

    if (expect && results.some(({ answer }) => answer !== 'unknown' && answer !== expect)) return EXIT.failed;
    return results.some(({ answer }) => answer === 'unknown') ? EXIT.unknown : EXIT.answered;
  },
} satisfies Definition<Options>;
