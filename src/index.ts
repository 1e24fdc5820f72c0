export { entities } from "../transforms/entities/index.js";
export type { EntitiesOptions } from "../transforms/entities/options.js";
export { annotateProject, annotateSource } from "./api.js";
export type { ProjectOptions, ProjectResult, SourceOptions, SourceResult } from "./api.js";
export * from "./authoring.js";
export { InputError } from "./model/errors.js";
export type { Change, Finding } from "./model/results.js";
