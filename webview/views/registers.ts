import { type FieldModel, NO_PLACE, type RegisterModel } from '../../src/panel/model';
import { checkbox, dropdown } from '../controls';
import { type Child, element } from '../dom';
import { anyLit } from '../lanes/places';
import { type Store, Watch } from '../store';
import { type View, placeLink, tableHead } from './view';

function origin(store: Store, field: FieldModel, key: string): Child[] {
  const later = field.runTimePlaces[0] ?? NO_PLACE;
  return [
    element('span', { class: `state state-${field.state}` }, field.state),
    ' ',
    placeLink(store, field.place, key),
    later !== NO_PLACE && element('div', {}, 'at run time ', placeLink(store, later, key)),
  ];
}

function fieldRow(store: Store, register: RegisterModel, field: FieldModel): HTMLElement {
  const key = `${register.name}.${field.name}`;
  const isLit = anyLit(store.lit, [field.place, ...field.runTimePlaces]);
  return element(
    'tr',
    { class: `field-${field.state}`, 'data-field': key, 'aria-current': isLit && 'true' },
    element('th', { scope: 'row' }, field.name),
    element('td', { class: 'code' }, String(field.value ?? '?')),
    element('td', { class: 'prose' }, field.meaning),
    element('td', {}, ...origin(store, field, key)),
  );
}

function registerRows(store: Store, register: RegisterModel): HTMLElement {
  const title = element(
    'th',
    { scope: 'rowgroup', colspan: 4 },
    element('span', { class: 'code' }, `${register.name} = ${register.value}`),
    element('span', { class: 'hint' }, ` ${register.title}`),
  );
  return element(
    'tbody',
    {},
    element('tr', { class: 'register' }, title),
    ...register.fields.map((field) => fieldRow(store, register, field)),
  );
}

const litWatch = new Watch();

/** Once for each move of the editor's cursor, so that the user can still scroll away. */
function revealLitRow(table: HTMLElement, { lit }: Store): void {
  if (lit.size > 0 && litWatch.changed(...lit)) {
    table.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  }
}

export const registersView: View = {
  title: 'Registers',
  dependsOn: ({ model, store: { view, lit } }) => [
    model,
    view.registerModule,
    view.showResetRegisters,
    lit,
  ],
  render({ model, store, onFrame }) {
    const { registerModule, showResetRegisters = false } = store.view;
    const module =
      model.modules.find((other) => other.module === registerModule) ?? model.modules[0];
    if (!module) return [];
    const registers = model.resetRegisters.flatMap((atReset) => {
      const written = module.registers.find(({ name }) => name === atReset.name);
      return written ?? (showResetRegisters ? atReset : []);
    });
    const choices = model.modules.map((other) => ({
      value: String(other.module),
      label: other.name,
    }));
    const table = element(
      'table',
      { class: 'registers', 'aria-label': `Registers of ${module.name} when set-up ends` },
      tableHead(['Field', 'Value', 'Meaning', 'From']),
      ...registers.map((register) => registerRows(store, register)),
    );
    onFrame(() => revealLitRow(table, store));
    return [
      element(
        'div',
        { class: 'form inline' },
        choices.length > 1 &&
          dropdown('Module', choices, String(module.module), (value) =>
            store.update({ registerModule: Number(value) }),
          ),
        checkbox('Also the registers that are never written', showResetRegisters, (checked) =>
          store.update({ showResetRegisters: checked }),
        ),
      ),
      table,
    ];
  },
};
