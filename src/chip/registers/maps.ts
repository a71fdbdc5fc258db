import { lazy } from '../lazy';
import { registerMap } from './build';
import { type0Registers } from './type0';

export const type0Map = lazy(() => registerMap(0, type0Registers()));
