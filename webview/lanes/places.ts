/** Which lines of the source stand behind a lane. */
import {
  type FieldModel,
  type ModuleModel,
  NO_PLACE,
  type PanelModel,
  type PlaceId,
} from '../../src/panel/model';
import type { Cause } from '../../src/sim/stimulus';

/** A name is a register ("TBCTL"), or one of its fields ("ETSEL.INTSEL"). */
function fieldsNamed(module: ModuleModel, name: string): readonly FieldModel[] {
  const [registerName, fieldName] = name.split('.');
  const fields = module.registers.find((register) => register.name === registerName)?.fields ?? [];
  return fieldName === undefined ? fields : fields.filter((field) => field.name === fieldName);
}

/** Where the named registers are written: in the set-up, then at run time. */
export function placesOf(module: ModuleModel, names: readonly string[]): PlaceId[] {
  return names
    .flatMap((name) => fieldsNamed(module, name))
    .flatMap((field) => [field.place, ...field.runTimePlaces])
    .filter((place) => place !== NO_PLACE);
}

export function firstPlace(module: ModuleModel, names: readonly string[]): PlaceId {
  return placesOf(module, names)[0] ?? NO_PLACE;
}

export function placesOfCauses(model: PanelModel, causes: readonly Cause[]): PlaceId[] {
  return causes
    .map((cause) => model.causePlaces[cause] ?? NO_PLACE)
    .filter((place) => place !== NO_PLACE);
}

export function anyLit(lit: ReadonlySet<PlaceId>, places: readonly PlaceId[]): boolean {
  return places.some((place) => lit.has(place));
}
