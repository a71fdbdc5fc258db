import { XMLParser } from 'fast-xml-parser';
import type { Files } from '../files';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

type ParsedNode = Record<string, unknown>;

const ATTRIBUTES = ':@';
const TEXT = '#text';
const ENTITIES: Readonly<Record<string, string>> = {
  quot: '"',
  apos: "'",
  lt: '<',
  gt: '>',
  amp: '&',
};

// Entities that a document declares are left alone: they can expand without bound.
function unescape(value: string): string {
  return value.replace(/&(quot|apos|lt|gt|amp);/g, (all, name: string) => ENTITIES[name] ?? all);
}

function toElement(name: string, nodes: ParsedNode[], attributes = {}): XmlElement {
  const children: XmlElement[] = [];
  let text = '';
  for (const node of nodes) {
    const key = Object.keys(node).find((candidate) => candidate !== ATTRIBUTES) ?? TEXT;
    if (key === TEXT) text += String(node[TEXT] ?? '');
    else children.push(toElement(key, node[key] as ParsedNode[], node[ATTRIBUTES] ?? {}));
  }
  return { name, attributes, children, text: unescape(text) };
}

function parseXml(text: string): XmlElement {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    ignorePiTags: true,
    parseTagValue: false,
    processEntities: false,
    attributeValueProcessor: (_name, value) => unescape(value),
  });
  try {
    return toElement('', parser.parse(text) as ParsedNode[]);
  } catch {
    return toElement('', []);
  }
}

/** The document as one nameless element, which is empty if the file is absent or damaged. */
export function readXml(files: Files, path: string): XmlElement {
  return files.derive(path, parseXml);
}

/** The elements of that name at any depth, in document order. */
export function descendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) =>
    child.name === name ? [child] : descendants(child, name),
  );
}

export function childText(element: XmlElement, name: string): string | undefined {
  return element.children.find((child) => child.name === name)?.text;
}
