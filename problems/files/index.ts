export { checkJson, type JsonFile, readJsonFile } from "./json-file.ts";
export { schemaFaults } from "./schema.ts";
