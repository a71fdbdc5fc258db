import { editorRequests } from './editor-requests';
import { panelRequests } from './panel-requests';

/** Every question that can be asked about a file: `name(context, parameters)`. */
export const requests = { ...editorRequests, ...panelRequests };

export type RequestName = keyof typeof requests;
export type RequestParameters<Name extends RequestName> = Parameters<(typeof requests)[Name]>[1];
export type RequestResult<Name extends RequestName> = ReturnType<(typeof requests)[Name]>;
