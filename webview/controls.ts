// The only file that knows the toolkit: to change the toolkit, change this file alone.
import {
  Button,
  Checkbox,
  Dropdown,
  Option,
  ProgressRing,
  TextField,
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { element, setAttributes } from './dom';
import { type IconName, icon } from './icons';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

export function button(
  label: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' = 'secondary',
): HTMLElement {
  const control = document.createElement('vscode-button') as Button;
  setAttributes(control, { appearance, class: 'button', 'data-key': label });
  control.textContent = label;
  control.addEventListener('click', onClick);
  return control;
}

export function iconButton(name: IconName, label: string, onClick: () => void): HTMLElement {
  const control = document.createElement('vscode-button') as Button;
  setAttributes(control, { appearance: 'icon', 'aria-label': label, title: label });
  control.dataset.key = label;
  control.append(icon(name));
  control.addEventListener('click', onClick);
  return control;
}

export function checkbox(
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => void,
): HTMLElement {
  const control = document.createElement('vscode-checkbox') as Checkbox;
  setAttributes(control, { checked, 'data-key': label });
  control.textContent = label;
  control.addEventListener('change', () => {
    if (control.checked !== checked) onChange(control.checked);
  });
  return control;
}

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export function dropdown(
  label: string,
  choices: readonly Choice[],
  chosen: string,
  onChange: (value: string) => void,
): HTMLElement {
  const control = document.createElement('vscode-dropdown') as Dropdown;
  setAttributes(control, {
    class: 'dropdown',
    position: 'above',
    'aria-label': label,
    'data-key': label,
  });
  for (const choice of choices) {
    const option = document.createElement('vscode-option') as Option;
    setAttributes(option, { value: choice.value, selected: choice.value === chosen });
    option.textContent = choice.label;
    control.append(option);
  }
  control.addEventListener('change', () => onChange(control.value));
  return element(
    'div',
    { class: 'field' },
    element('span', { 'aria-hidden': 'true' }, label),
    control,
  );
}

/** `onCommit` answers with what is wrong with the text, if anything; that shows under the field. */
export function textField(
  label: string,
  value: string,
  placeholder: string,
  onCommit: (text: string) => string | undefined,
): HTMLElement {
  const control = document.createElement('vscode-text-field') as TextField;
  setAttributes(control, { value, placeholder, size: 12, 'data-key': label });
  control.textContent = label;
  const problem = element('span', { class: 'problem', role: 'alert' });
  control.addEventListener('change', () => {
    problem.textContent = onCommit(control.value.trim()) ?? '';
  });
  return element('div', { class: 'field' }, control, problem);
}

export function progressRing(label: string): HTMLElement {
  const control = document.createElement('vscode-progress-ring') as ProgressRing;
  setAttributes(control, { class: 'spinner', 'aria-label': label });
  return control;
}
