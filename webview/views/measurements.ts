import type { PinModel } from '../../src/panel/model';
import { element } from '../dom';
import { type View, hint, tableHead } from './view';

const COLUMNS: readonly (readonly [keyof PinModel, string])[] = [
  ['frequency', 'Frequency'],
  ['duty', 'Duty'],
  ['highTime', 'High for'],
  ['deadTime', 'Dead time'],
  ['phase', 'Phase'],
];

export const measurementsView: View = {
  title: 'Measurements',
  dependsOn: ({ model }) => [model],
  render({ model }) {
    const pins = model.modules.flatMap(({ pins: { A, B } }) => [A, B]);
    const columns = COLUMNS.filter(([key]) => pins.some((pin) => pin[key]));
    const rows = pins.map((pin) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, pin.name),
        ...columns.map(([key]) => element('td', {}, pin[key] || '–')),
      ),
    );
    const supposed = model.modules.filter(({ adjustables }) =>
      adjustables.some(({ mark }) => mark),
    );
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
