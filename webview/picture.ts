/** The scope as it is on the screen, as a file that needs no style sheet. */
import { svgElement } from './dom';
import type { Scope } from './scope/scope';

const PAINTS = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'stroke-width',
  'stroke-dasharray',
];
const FONTS = ['font-family', 'font-size', 'font-weight', 'font-style'];
const PNG_SCALE = 2;

function copyStyle(from: Element, to: Element, properties: readonly string[]): void {
  const style = getComputedStyle(from);
  for (const property of properties) to.setAttribute(property, style.getPropertyValue(property));
}

/** The theme's colours become attributes, and what is only there to be dragged is left out. */
function standalone(drawing: SVGSVGElement): SVGSVGElement {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('path, rect, text');
  drawing.querySelectorAll('path, rect, text').forEach((original, index) => {
    const shape = copies.item(index);
    copyStyle(original, shape, PAINTS);
    if (original.tagName === 'text') copyStyle(original, shape, [...FONTS, 'text-decoration']);
  });
  copy.querySelector('.handles')?.remove();
  copy.removeAttribute('tabindex');
  return copy;
}

/** The gutter's HTML text, as SVG text at the same spot. */
function gutterTexts(row: Element, origin: DOMRect): SVGElement[] {
  return [...row.querySelectorAll<HTMLElement>('.title, .detail, .unit')].flatMap((source) => {
    const box = source.getBoundingClientRect();
    if (box.width === 0) return [];
    const { color, paddingLeft } = getComputedStyle(source);
    const x = box.left - origin.left + parseFloat(paddingLeft);
    const y = box.top + box.height / 2 - origin.top + 4;
    const text = svgElement('text', { x, y, fill: color }, source.textContent);
    copyStyle(source, text, FONTS);
    return text;
  });
}

function compose(scope: Scope): { markup: string; width: number; height: number } {
  const width = scope.element.clientWidth;
  const rule = getComputedStyle(scope.ruler.element).borderBottomColor;
  let height = 0;
  const groups = [scope.ruler, ...scope.rows].map(({ element, drawing }) => {
    const box = element.getBoundingClientRect();
    const group = svgElement(
      'g',
      { transform: `translate(0 ${height})` },
      element.classList.contains('row-heading') &&
        svgElement('path', { d: `M0 .5H${width}`, stroke: rule }),
      ...gutterTexts(element, box),
      standalone(drawing),
    );
    height += Math.round(box.height);
    return group;
  });
  const fill = getComputedStyle(document.body).backgroundColor;
  const picture = svgElement(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svgElement('title', {}, `ePWM waveform of ${scope.store.document?.name ?? 'a C file'}`),
    svgElement('rect', { width, height, fill }),
    ...groups,
  );
  return { markup: new XMLSerializer().serializeToString(picture), width, height };
}

function toBase64(text: string): string {
  return btoa(
    Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''),
  );
}

/** The file's bytes, in base 64. */
export async function pictureOf(scope: Scope, format: 'svg' | 'png'): Promise<string> {
  const { markup, width, height } = compose(scope);
  const svg = toBase64(markup);
  if (format === 'svg') return svg;
  const image = new Image();
  image.src = `data:image/svg+xml;base64,${svg}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  canvas.width = width * PNG_SCALE;
  canvas.height = height * PNG_SCALE;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').replace(/^.*?,/, '');
}
