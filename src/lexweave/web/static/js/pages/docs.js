// The API's reference, drawn from its OpenAPI description.

import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { card, heading, table } from "../parts/controls.js";
import { prose } from "../parts/notices.js";

export async function docsPage() {
  const { info, paths, components } = await get("/openapi.json");
  const { schemas } = components;
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const groups = [...new Set(operations.map(({ tags }) => tags[0]))];
  const shapes = Object.entries(schemas).filter(
    ([, schema]) => schema.properties && !schema.title.startsWith("Page["),
  );
  const content = [
    heading(
      "JSON API",
      prose(info.description),
      h("a.button", { href: "/api/openapi.json", target: "_blank" }, "openapi.json"),
    ),
    groups.map((group) =>
      card(
        group,
        operations.filter(({ tags }) => tags[0] === group).map((each) => operationEntry(each, schemas)),
      ),
    ),
    card(
      "Shapes",
      shapes.map(([name, schema]) => shapeEntry(name, schema, schemas)),
    ),
  ];
  return { title: "API", content };
}

function operationEntry(
  { path, method, operationId, description, parameters = [], requestBody, responses },
  schemas,
) {
  const [, { content }] = Object.entries(responses).find(([status]) => status.startsWith("2"));
  const [media, answer] = Object.entries(content ?? {})[0] ?? ["no content"];
  const json = requestBody?.content["application/json"];
  const body = json && schemas[nameOf(json.schema)];
  return h(
    "article.operation",
    { id: `api-${operationId}` },
    h(
      "h3.row",
      h(`span.badge.${method}`, method.toUpperCase()),
      h("code", path),
      h("span.faint.pushed", "→ ", media.includes("json") ? type(answer.schema, schemas) : media),
    ),
    h("p", prose(description)),
    parameters.length > 0 && fieldTable("Parameter", parameters, schemas),
    body && fieldTable("In the body", fieldsOf(body), schemas),
  );
}

function shapeEntry(name, schema, schemas) {
  return h(
    "article.operation",
    { id: name },
    h("h3", name),
    schema.description && h("p", prose(schema.description)),
    fieldTable(
      "Field",
      fieldsOf(schema).map((field) => ({ ...field, required: false })),
      schemas,
    ),
  );
}

const nameOf = (reference) => reference.$ref.split("/").pop();

function fieldsOf({ properties, required = [] }) {
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    schema,
    required: required.includes(name),
  }));
}

function fieldTable(title, fields, schemas) {
  const row = ({ name, schema, required }) => [
    [h("code", name), required && h("span.faint", " required")],
    [type(schema, schemas), String(schema.default ?? "") && h("span.faint", ` = ${schema.default}`)],
    prose(schema.description ?? ""),
  ];
  return table([title, "Type", "Meaning"], fields.map(row));
}

function type(schema, schemas) {
  const of = (inner) => type(inner, schemas);
  if (schema.$ref) {
    const name = nameOf(schema);
    const { title, properties } = schemas[name];
    return title.startsWith("Page[")
      ? ["a page of ", of(properties.items.items)]
      : h("a", { href: `#${name}` }, name);
  }
  if (schema.anyOf) return joined(schema.anyOf.map(of), " or ");
  if (schema.enum)
    return joined(
      schema.enum.map((value) => h("code", value)),
      " | ",
    );
  if (schema.prefixItems) return ["[", joined(schema.prefixItems.map(of), ", "), "]"];
  if (schema.items) return ["list of ", of(schema.items)];
  return schema.additionalProperties?.constructor === Object
    ? ["map of ", of(schema.additionalProperties)]
    : (schema.type ?? "any");
}
