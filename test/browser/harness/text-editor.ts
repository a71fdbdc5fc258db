import type { Locator, Page } from 'playwright-core';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Runs in the page. One span may hold several words, so the place comes from a DOM range. */
function middleOf(lines: Element, [word, context]: readonly [string, string]): Point | undefined {
  for (const line of lines.querySelectorAll('.view-line')) {
    const start = (line.textContent ?? '').replaceAll('\u00a0', ' ').indexOf(context);
    if (start < 0) continue;
    let offset = start + context.indexOf(word) + Math.floor(word.length / 2);
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const length = node.textContent?.length ?? 0;
      if (offset < length) {
        const range = document.createRange();
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return { x: x + 2, y: y + height / 2 };
      }
      offset -= length;
    }
  }
  return undefined;
}

/**
 * Drives the text editor with the mouse and the keyboard. A word is named by itself or with the
 * text around it, as in `('350', 'CMPA = 350')`, and must be scrolled into view.
 */
export class TextEditor {
  readonly root: Locator;
  readonly hoverWidget: Locator;

  /** Takes the first editor that the selector finds. */
  constructor(
    private readonly page: Page,
    selector: string,
  ) {
    this.root = page.locator(selector).first();
    this.hoverWidget = this.root.locator('.monaco-hover:visible');
  }

  /** The lines in view, from the top, with their inlay hints. */
  async text(): Promise<string> {
    const lines = await this.lines
      .locator('.view-line')
      .evaluateAll((elements) =>
        elements
          .sort((left, right) => left.getBoundingClientRect().y - right.getBoundingClientRect().y)
          .map((line) => line.textContent),
      );
    return lines.join('\n').replaceAll('\u00a0', ' ');
  }

  async goToLine(line: number): Promise<void> {
    await this.root.locator('textarea.inputarea').focus();
    await this.page.keyboard.press('Control+g');
    await this.page.locator('.quick-input-box input').fill(`:${line}`);
    await this.page.keyboard.press('Enter');
  }

  async click(word: string, context = word): Promise<void> {
    await this.aimAt(word, context, ({ x, y }) => this.page.mouse.click(x, y));
  }

  /** Selects the word and types over it. A busy machine would split a double click in two. */
  async replace(word: string, context: string, text: string): Promise<void> {
    await this.click(word, context);
    await this.page.keyboard.press('ControlOrMeta+d');
    await this.root.locator('.selected-text').first().waitFor();
    await this.page.keyboard.type(text);
  }

  /** Rests the mouse on the word, and returns the text of the hover. */
  async hover(word: string, context = word): Promise<string> {
    await this.aimAt(word, context, async ({ x, y }) => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press('Escape');
      await this.hoverWidget.waitFor({ state: 'hidden' });
      await this.page.mouse.move(x, y, { steps: 2 });
    });
    await this.hoverWidget.waitFor();
    await this.hoverWidget.getByText('Loading...').waitFor({ state: 'hidden' });
    return (await this.hoverWidget.innerText()).replaceAll('\u00a0', ' ');
  }

  private get lines(): Locator {
    return this.root.locator('.view-lines').first();
  }

  /**
   * A CodeLens comes a moment after the findings, and pushes the lines down. If that happens between
   * the look and the action, the mouse meets the line above, so the action is then made again.
   */
  private async aimAt(
    word: string,
    context: string,
    act: (at: Point) => Promise<void>,
  ): Promise<void> {
    for (let point = await this.find(word, context); ;) {
      await act(point);
      await this.root.evaluate(async () => {
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      });
      const now = await this.lines.evaluate(middleOf, [word, context] as const);
      if (!now || (now.x === point.x && now.y === point.y)) return;
      point = now;
    }
  }

  private async find(word: string, context: string): Promise<Point> {
    await this.lines.locator('.view-line', { hasText: context }).first().waitFor();
    const point = await this.lines.evaluate(middleOf, [word, context] as const);
    if (!point) throw new Error(`"${context}" is not in view.`);
    return point;
  }
}
