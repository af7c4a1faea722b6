import { Button, Menu, Stack } from "@mantine/core";
import type { Finding } from "../api/problem";
import { elementsKey, freeName, join, listIn, type Part, textOf } from "./draft";
import { ElementFields } from "./ElementFields";
import { PartList } from "./PartList";

const STARTERS: Record<string, Part> = {
  "One choice": { type: "radiogroup", choices: [] },
  "Several choices": { type: "checkbox", choices: [] },
  "Drop-down list": { type: "dropdown", choices: [] },
  "Yes or no": { type: "boolean" },
  Rating: { type: "rating" },
  Number: { type: "text", inputType: "number" },
  Date: { type: "text", inputType: "date" },
  "Short text": { type: "text" },
  "Long text": { type: "comment" },
  "Text to read": { type: "html" },
};

interface Props {
  schema: Part;
  findings: Finding[];
  onChange: (changes: Part) => void;
}

/** The survey's pages and questions, with each finding at its place. */
export function Outline({ schema, findings, onChange }: Props) {
  const elements = (parent: Part, change: (changes: Part) => void, path: string) => {
    const key = elementsKey(parent);
    return (
      <PartList
        parts={listIn(parent, key)}
        path={join(path, key)}
        findings={findings}
        heading={(part) => [
          textOf(part.title) || textOf(part.name) || kindOf(part),
          `${kindOf(part)} · ${textOf(part.name)}`,
        ]}
        fields={(part, edit) => <ElementFields part={part} onChange={edit} />}
        inside={(part, edit, place) => part.type === "panel" && elements(part, edit, place)}
        onChange={(parts) => change({ [key]: parts })}
        adder={(add) => (
          <Menu>
            <Menu.Target>
              <Button size="compact-sm" variant="subtle">
                Add a question
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              {Object.entries(STARTERS).map(([label, starter]) => (
                <Menu.Item key={label} onClick={() => add({ ...starter, name: freeName(schema, "q") })}>
                  {label}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        )}
      />
    );
  };
  const pageless = listIn(schema, elementsKey(schema)).length > 0;
  return (
    <Stack>
      {pageless && elements(schema, onChange, "")}
      {(!pageless || listIn(schema, "pages").length > 0) && (
        <PartList
          parts={listIn(schema, "pages")}
          path="pages"
          findings={findings}
          heading={(page, index) => [`Page ${index + 1}`, textOf(page.title)]}
          fields={(page, edit) => <ElementFields part={{ ...page, type: "page" }} onChange={edit} />}
          inside={elements}
          onChange={(pages) => onChange({ pages })}
          adder={(add) => (
            <Button
              size="compact-sm"
              variant="default"
              onClick={() => add({ name: freeName(schema, "page"), elements: [] })}
            >
              Add a page
            </Button>
          )}
        />
      )}
    </Stack>
  );
}

function kindOf(part: Part): string {
  const starter = Object.entries(STARTERS).find(
    ([, { type, inputType }]) => type === part.type && inputType === part.inputType,
  );
  return starter?.[0] ?? (textOf(part.inputType ?? part.type) || "No type");
}
