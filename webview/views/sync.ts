import { type PanelModel, type SyncNode, moduleLabel } from '../../src/panel/model';
import { element } from '../dom';
import type { View } from './view';

function arrow({ receives }: SyncNode): HTMLElement {
  return element(
    'span',
    { class: `sync-arrow${receives ? '' : ' silent'}` },
    receives ? 'sync' : 'no sync',
  );
}

function box(model: PanelModel, { module, roles }: SyncNode, repeated: boolean): HTMLElement {
  const phase = model.modules.find((other) => other.module === module)?.phase?.sentence;
  const lines = repeated ? [] : [...roles, ...(phase ? [phase] : [])];
  return element(
    'span',
    { class: `sync-box${repeated ? ' repeated' : ''}` },
    element('strong', {}, moduleLabel(module)),
    ...lines.map((line) => element('span', { class: 'hint' }, line)),
  );
}

export const syncView: View = {
  title: 'Sync',
  applies: ({ modules }) => modules.length > 1,
  dependsOn: ({ model }) => [model],
  render({ model }) {
    const drawn = new Set<number>();
    return model.syncChains.map((chain) => {
      const items = chain.map((node, index) => {
        const repeated = drawn.has(node.module);
        drawn.add(node.module);
        return element('li', {}, index > 0 && arrow(node), box(model, node, repeated));
      });
      return element('ol', { class: 'sync-chain', 'aria-label': 'Sync chain' }, ...items);
    });
  },
};
