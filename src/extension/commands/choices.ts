import * as vscode from 'vscode';
import { devices } from '../../chip/devices';
import { formatFrequency, parseFrequency } from '../../chip/units';
import { describeBasis } from '../../service/basis';
import { MAX_SYSCLK_MHZ } from '../../service/limits';
import type { Summary } from '../../service/summary';
import type { Analyses } from '../analyses';
import { updateSetting } from '../settings';
import { registerDocumentCommand } from './document-command';

type Choice = vscode.QuickPickItem & { readonly value?: string };

const { Separator } = vscode.QuickPickItemKind;

async function chooseDevice(document: vscode.TextDocument, { device }: Summary): Promise<void> {
  const parts = devices.flatMap((part, index): Choice[] => [
    ...(part.family === devices[index - 1]?.family
      ? []
      : [{ label: part.family, kind: Separator }]),
    {
      label: part.name,
      description: `ePWM type ${part.epwmType}, ${part.moduleCount} modules, up to ${formatFrequency(part.maxSysclkHz)}`,
      value: part.name,
    },
  ]);
  const detect = { label: 'Detect', description: 'from the project files and headers' };
  const choice = await vscode.window.showQuickPick<Choice>([detect, ...parts], {
    title: 'Device',
    placeHolder: `Now ${device.value}, ${describeBasis(device)}`,
  });
  if (choice) await updateSetting(document, 'device', choice.value);
}

/** "150" or "150 MHz" */
function parseMegahertz(text: string): number {
  const hertz = parseFrequency(text);
  return hertz === undefined ? Number(text) : hertz / 1e6;
}

function checkClock(text: string, summary: Summary): vscode.InputBoxValidationMessage | undefined {
  const { Error, Warning } = vscode.InputBoxValidationSeverity;
  const megahertz = parseMegahertz(text);
  if (text.trim() === '') return undefined;
  if (!(megahertz > 0 && megahertz <= MAX_SYSCLK_MHZ)) {
    const message = `Write a number of MHz above 0 and up to ${MAX_SYSCLK_MHZ}, such as 150.`;
    return { message, severity: Error };
  }
  if (megahertz * 1e6 <= summary.maxSysclkHz) return undefined;
  const limit = formatFrequency(summary.maxSysclkHz);
  return { message: `The ${summary.device.value} is rated for up to ${limit}.`, severity: Warning };
}

async function chooseClock(document: vscode.TextDocument, summary: Summary): Promise<void> {
  const { sysclkHz } = summary;
  const text = await vscode.window.showInputBox({
    title: 'System Clock',
    prompt: 'SYSCLK in MHz. Leave it empty to detect it.',
    value: sysclkHz.basis === 'setting' ? String(sysclkHz.value / 1e6) : '',
    placeHolder: `Now ${formatFrequency(sysclkHz.value, 6)}, ${describeBasis(sysclkHz)}`,
    validateInput: (value) => checkClock(value, summary),
  });
  if (text === undefined) return;
  await updateSetting(document, 'sysclkMHz', text.trim() === '' ? undefined : parseMegahertz(text));
}

async function pickEntry({ functions, entries }: Summary): Promise<Choice | undefined> {
  const automatic = {
    label: 'Automatic',
    description: 'main, or the functions that nothing calls',
  };
  return vscode.window.showQuickPick<Choice>(
    [automatic, ...functions.map((name) => ({ label: name, value: name }))],
    {
      title: 'Entry Function',
      placeHolder: `The function to run as the set-up. Now ${entries.join(', ') || 'none'}`,
    },
  );
}

/** The menu behind the status bar item. */
async function configure(document: vscode.TextDocument, summary: Summary): Promise<void> {
  const { device, sysclkHz, entries } = summary;
  const choice = await vscode.window.showQuickPick<Choice>(
    [
      {
        label: `$(circuit-board) Device: ${device.value}`,
        description: describeBasis(device),
        value: 'epwm.chooseDevice',
      },
      {
        label: `$(watch) Clock: ${formatFrequency(sysclkHz.value, 6)}`,
        description: describeBasis(sysclkHz),
        value: 'epwm.chooseClock',
      },
      {
        label: `$(symbol-function) Entry: ${entries.join(', ') || 'none'}`,
        value: 'epwm.chooseEntry',
      },
      { label: '', kind: Separator },
      { label: '$(list-unordered) Show What Was Read', value: 'epwm.showReading' },
      { label: '$(pulse) Show Waveform', value: 'epwm.showWaveform' },
    ],
    { title: 'ePWM Studio', placeHolder: 'Choose what to change or show' },
  );
  if (choice?.value) await vscode.commands.executeCommand(choice.value, document.uri);
}

export function registerChoices(analyses: Analyses): vscode.Disposable {
  const register = (
    command: string,
    choose: (document: vscode.TextDocument, summary: Summary) => Promise<void>,
  ): vscode.Disposable =>
    registerDocumentCommand(analyses, command, async (document) => {
      const summary = await analyses.request(document, 'summary', undefined);
      if (summary) await choose(document, summary);
    });
  return vscode.Disposable.from(
    register('epwm.configure', configure),
    register('epwm.chooseDevice', chooseDevice),
    register('epwm.chooseClock', chooseClock),
    register('epwm.chooseEntry', async (document, summary) => {
      const choice = await pickEntry(summary);
      if (choice) analyses.setEntry(document, choice.value);
    }),
  );
}
