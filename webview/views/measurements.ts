import type { PinModel } from '../../src/panel/model';
import { element } from '../dom';
import { type View, hint, tableHead } from './view';

type Row = Omit<PinModel, 'stageNotes'> & { readonly counterPhase?: string };

const COLUMNS: readonly (readonly [keyof Row, string])[] = [
  ['frequency', 'Frequency'],
  ['duty', 'Duty'],
  ['highTime', 'High for'],
  ['deadTime', 'Dead time'],
  ['counterPhase', 'Counter'],
  ['phase', 'Rises'],
];

export const measurementsView: View = {
  title: 'Measurements',
  dependsOn: ({ model }) => [model],
  render({ model }) {
    const pins = model.modules.flatMap(({ pins: { A, B }, phase }): Row[] => [
      { ...A, counterPhase: phase?.sentence },
      B,
    ]);
    const columns = COLUMNS.filter(([key]) => pins.some((pin) => pin[key]));
    const rows = pins.map((pin) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, pin.name),
        ...columns.map(([key]) => element('td', {}, pin[key] || '–')),
      ),
    );
    const supposed = model.modules.filter(({ restsOnSupposition }) => restsOnSupposition);
    const names = supposed.map(({ name }) => name).join(', ');
    return [
      element(
        'table',
        { class: 'measurements' },
        tableHead(['Pin', ...columns.map(([, title]) => title)]),
        element('tbody', {}, ...rows),
      ),
      supposed.length > 0 &&
        hint(`The figures of ${names} rest on a value that is not in the source (marked “?”).`),
    ];
  },
};
