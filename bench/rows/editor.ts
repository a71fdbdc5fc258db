// The packaged extension in a real VS Code.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import type { Blocks } from '../editor/blocks';
import { Editor } from '../editor/editor';
import { panningTimes, simulateEdges } from '../editor/panning';
import { INVERTER_ALONE, LARGE, type Size, SMALL } from '../firmware/project';
import { editedPosition, generateSource } from '../firmware/source';
import { mebibytes, milliseconds } from '../quantities';
import type { Row, Stage } from '../row';

const START_UP_MILLISECONDS = 10_000;
const OPENINGS = 100;
const EDITS_PER_OPENING = 10;
/** Before memory is first weighed, so that compiled code does not count as growth. */
const FIRST_OPENINGS = 5;

let deadTime = 0;

/** Each edit is analysed before the next. */
async function edit(editor: Editor, { lines }: Size, count: number): Promise<void> {
  const position = editedPosition(generateSource(lines));
  for (let done = 0; done < count; done++) {
    const value = 100 + (++deadTime % 900);
    const hover = await editor.ask('edit', { position, value });
    assert(hover.includes(String(value)), 'The hover must show the edit.');
  }
}

function blockRow(clock: string, blocks: ReadonlyMap<string, Blocks>, key: keyof Blocks): Row {
  return {
    what: `Longest block of the extension host: ${clock}`,
    measured: [...blocks].map(([name, it]) => `${milliseconds(it[key])} ${name}`).join(', '),
    figure: Math.max(...[...blocks.values()].map((it) => it[key])),
    unit: 'ms',
    bar: { atMost: 50 },
  };
}

export function blockRows({ scratch }: Stage): Promise<Row[]> {
  return Editor.use(
    scratch,
    { small: SMALL, large: LARGE, alone: INVERTER_ALONE },
    async (editor) => {
      const blocks = new Map<string, Blocks>();
      const during = async (name: string, action: () => Promise<void>): Promise<void> => {
        await editor.ask('longestBlock');
        await action();
        blocks.set(name, await editor.ask('longestBlock'));
      };
      // VS Code's own extensions start in the same host, and would be measured in our place.
      await setTimeout(START_UP_MILLISECONDS);
      await during('starting', async () => {
        await editor.open('small');
        await edit(editor, SMALL, 1);
        await editor.ask('openPanel');
        await editor.panelDrawn();
      });
      await during('editing', async () => {
        await edit(editor, SMALL, EDITS_PER_OPENING);
        await editor.open('large');
        await edit(editor, LARGE, EDITS_PER_OPENING);
      });
      await during('sending a million edges', async () => {
        await editor.open('alone');
        await edit(editor, INVERTER_ALONE, 1);
        await editor.panelDrawn();
        await simulateEdges(editor, 1_000_000);
      });
      return [
        blockRow('processor time', blocks, 'own'),
        blockRow('wall time, on cores that it shares with the browser', blocks, 'wall'),
      ];
    },
  );
}

export function panningRows({ scratch }: Stage): Promise<Row[]> {
  return Editor.use(scratch, { alone: INVERTER_ALONE }, async (editor) => {
    await editor.open('alone');
    await edit(editor, INVERTER_ALONE, 1);
    await editor.ask('openPanel');
    await editor.panelDrawn();
    // In this order, the page's own warming up counts against the million.
    const many = await panningTimes(editor, 1_000_000);
    const few = await panningTimes(editor, 1000);
    const change = (part: 'interval' | 'work'): string =>
      `${milliseconds(few[part])} to ${milliseconds(many[part])}`;
    return [
      {
        what: 'Panning 1,000 to 1,000,000 edges in view',
        measured: `a frame ${change('interval')}; its work ${change('work')}`,
        figure: Math.max(many.interval / few.interval, many.work / few.work),
        unit: '×',
        bar: { atMost: 2 },
      },
    ];
  });
}

export function memoryRows({ scratch }: Stage): Promise<Row[]> {
  return Editor.use(scratch, { small: SMALL }, async (editor) => {
    const bytesAfter = async (openings: number): Promise<number[]> => {
      for (let done = 0; done < openings; done++) {
        await editor.ask('openPanel');
        await edit(editor, SMALL, EDITS_PER_OPENING);
        await editor.panelDrawn();
        await editor.ask('closePanel');
      }
      return editor.ask('memory');
    };
    const total = (threads: number[]): number => threads.reduce((sum, bytes) => sum + bytes);
    await editor.open('small');
    await edit(editor, SMALL, 1);
    const before = await bytesAfter(FIRST_OPENINGS);
    const after = await bytesAfter(OPENINGS);
    assert(before.length > 1 && after.length === before.length, 'The workers must be weighed.');
    return [
      {
        what: 'Memory after 1,000 edits and 100 panel openings',
        measured: `${mebibytes(total(before))} to ${mebibytes(total(after))}`,
        figure: 100 * (total(after) / total(before) - 1),
        unit: '% more',
        bar: { atMost: 10 },
      },
    ];
  });
}
