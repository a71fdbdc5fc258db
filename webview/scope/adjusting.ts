import type { WhatIf } from '../../src/analysis/scenario';
import type { Handle } from '../lanes/lane';
import { withWhatIfs } from '../scenario';
import type { Store } from '../store';

/**
 * One drag of a handle. Meanwhile its value is a what-if. At the end the host writes it into the
 * source if it can; if not, the what-if stays.
 */
export class Adjusting {
  value: number;
  private readonly before: readonly WhatIf[];
  private readonly version?: number;

  constructor(
    private readonly store: Store,
    readonly handle: Handle,
  ) {
    this.value = handle.value;
    this.before = store.view.scenario.whatIfs ?? [];
    this.version = store.shown?.version;
  }

  get text(): string {
    return `${this.handle.adjustable.register} = ${this.value}`;
  }

  set(wanted: number): void {
    const { register, modules, maximum } = this.handle.adjustable;
    const value = Math.max(0, Math.min(wanted, maximum));
    if (value === this.value) return;
    this.value = value;
    const whatIfs = modules.map((module) => ({ module, register, value }));
    this.store.changeScenario(withWhatIfs(this.store.view.scenario, whatIfs));
  }

  /** Rounds to about a pixel's worth, so that a drag gives 1850 and not 1847. */
  dragBy(pixels: number): void {
    const { value, perPixel, reach } = this.handle;
    const power = 10 ** Math.max(0, Math.floor(Math.log10(Math.abs(perPixel))));
    const step = Math.abs(perPixel) >= 5 * power ? 5 * power : power;
    this.set(Math.min(Math.round((value + pixels * perPixel) / step) * step, reach));
  }

  commit(): void {
    const { store, handle, value, version } = this;
    const { register, editable } = handle.adjustable;
    if (value === handle.value && !handle.module.supposed.includes(register)) return this.cancel();
    if (!editable || !store.document || version === undefined) return;
    const adjustment = { module: handle.module.module, register, value, version };
    store.send({ type: 'edit', uri: store.document.uri, adjustment });
  }

  cancel(): void {
    this.store.changeScenario({ whatIfs: this.before });
  }
}
