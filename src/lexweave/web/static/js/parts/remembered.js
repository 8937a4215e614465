// A form's fields whose values outlive a reload, as the files that wait do.

import { h } from "../dom.js";

/** `proposed` has the values of fields that nobody has touched. */
export function remembered(form, proposed) {
  const value = (name) => JSON.parse(sessionStorage.getItem(`${form}.${name}`)) ?? proposed[name];
  const control = (name) => ({ name, id: `${form}-${name}` });
  return {
    value,
    control,
    remember: ({ name, type, checked, value: typed }) =>
      sessionStorage.setItem(`${form}.${name}`, JSON.stringify(type === "checkbox" ? checked : typed)),
    tick: (name, label) =>
      h("label.option", h("input", { type: "checkbox", checked: value(name), ...control(name) }), label),
    encodingField: () =>
      h(
        "label.field",
        "Encoding",
        h("input", {
          value: value("encoding"),
          placeholder: "if not Unicode, as in cp1252",
          ...control("encoding"),
        }),
      ),
  };
}
