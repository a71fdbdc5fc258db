/** What the panel says when it has nothing to draw. */
import { type Child, element, link } from './dom';
import { icon } from './icons';
import type { Store } from './store';

const SAMPLE = `EPwm1Regs.TBCTL.bit.CTRMODE = TB_COUNT_UP;
EPwm1Regs.TBPRD = 1499;
EPwm1Regs.CMPA.half.CMPA = 600;
EPwm1Regs.AQCTLA.bit.ZRO = AQ_SET;
EPwm1Regs.AQCTLA.bit.CAU = AQ_CLEAR;`;

export function welcome(store: Store): Child[] {
  const { subject, shown } = store;
  if (subject === undefined) return [];
  if (subject !== 'none' && !shown)
    return [element('p', { class: 'hint' }, `Reading ${subject.name}…`)];
  const setup = shown?.model.setup;
  const title =
    subject === 'none'
      ? 'Open a C file that sets up an ePWM'
      : `Nothing in ${subject.name} sets up an ePWM`;
  return [
    element('h1', {}, title),
    ...(shown?.model.notices ?? []).map(({ severity, text }) =>
      element('p', { class: 'notice' }, icon(severity), element('span', { class: 'text' }, text)),
    ),
    element('p', {}, 'Write to its registers, and the pins show here as you type. For example:'),
    element('pre', {}, SAMPLE),
    element('p', {}, 'Or run “ePWM: Insert ePWM Set-up” from the command palette.'),
    !!setup?.entryChosen &&
      element(
        'p',
        {},
        `Only ${setup.entries.join(', ')} was run. `,
        link('Find the set-up automatically', () => store.send({ type: 'entry' })),
      ),
  ];
}
