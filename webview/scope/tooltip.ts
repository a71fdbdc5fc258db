import { element, refill } from '../dom';

const GAP = 12;

/** The note beside the pointer or the cursor. Screen readers speak it as it changes. */
export class Tooltip {
  readonly element = element('div', { class: 'tooltip', role: 'status' });

  /** `x` and `y` are in the window. */
  show(x: number, y: number, text: string, hint?: string): void {
    const { element: tip } = this;
    if (tip.textContent !== text + (hint ?? '')) {
      refill(tip, element('div', {}, text), !!hint && element('div', { class: 'hint' }, hint));
    }
    const left = Math.max(4, Math.min(x + GAP, innerWidth - tip.offsetWidth - 4));
    const fitsBelow = y + GAP + tip.offsetHeight < innerHeight;
    const top = fitsBelow ? y + GAP : y - GAP - tip.offsetHeight;
    tip.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
  }

  hide(): void {
    this.element.replaceChildren();
  }
}
