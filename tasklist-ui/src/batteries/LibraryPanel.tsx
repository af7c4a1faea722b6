import { Card, Text, TextInput, Title, UnstyledButton } from "@mantine/core";
import { IconPlus, IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { Loaded } from "../ui/Loaded";
import type { StepEntry } from "./battery";
import type { Library } from "./library";

export function LibraryPanel({ library, onAdd }: { library: Library; onAdd: (step: StepEntry) => void }) {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = library.items.filter(({ title, about, step }) =>
    words.every((word) => `${title} ${about} ${step.type}`.toLowerCase().includes(word)),
  );
  return (
    <Card component="section" aria-label="Library" className="studio-side" padding="sm">
      <TextInput
        type="search"
        aria-label="Search the library"
        placeholder="Search the library"
        leftSection={<IconSearch size={16} aria-hidden />}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <Loaded query={library.query}>
        {() =>
          [...new Set(found.map(({ shelf }) => shelf))].map((shelf) => (
            <div key={shelf} className="library-shelf">
              <Title order={2} fz="xs" c="dimmed" px={6} mb={2}>
                {shelf}
              </Title>
              {found
                .filter((item) => item.shelf === shelf)
                .map(({ title, about, step }) => (
                  <UnstyledButton
                    key={JSON.stringify(step)}
                    className="library-entry"
                    aria-label={`Add ${title}`}
                    onClick={() => onAdd(step)}
                  >
                    <span>
                      <b>{title}</b>
                      <small>{about}</small>
                    </span>
                    <IconPlus size={16} aria-hidden />
                  </UnstyledButton>
                ))}
            </div>
          ))
        }
      </Loaded>
      {found.length === 0 && (
        <Text size="sm" c="dimmed" p="sm">
          Nothing matches. Surveys, item banks and custom tasks appear here once they are published.
        </Text>
      )}
    </Card>
  );
}
