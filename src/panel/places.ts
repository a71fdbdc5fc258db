import { type Span, outermost } from '../c/source';
import { NO_PLACE, type Place, type PlaceId } from './model';

export type Locate = (span: Span) => Place | undefined;

/** Numbers the places that a model links to, each once. */
export class PlaceTable {
  readonly places: Place[] = [];
  private readonly ids = new Map<string, PlaceId>();

  constructor(private readonly locate: Locate) {}

  idOf(span: Span | undefined): PlaceId {
    if (!span) return NO_PLACE;
    const site = outermost(span);
    const key = `${site.start} ${site.end} ${site.file}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      const place = this.locate(site);
      id = place ? this.places.push(place) - 1 : NO_PLACE;
      this.ids.set(key, id);
    }
    return id;
  }
}
