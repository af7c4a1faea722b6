interface Inputs {
  [name: string]: unknown;
}

/** Typed-in values by dotted path, as the nested inputs of a decision. An empty box is left out, and so is null. */
export function nested(typed: Record<string, string>): Inputs {
  const inputs: Inputs = Object.create(null);
  for (const [path, text] of Object.entries(typed).filter(([, value]) => value.trim() !== "")) {
    const names = path.split(".");
    const last = names.pop() as string;
    let owner = inputs;
    for (const name of names) {
      if (typeof owner[name] !== "object" || owner[name] === null) {
        owner[name] = Object.create(null);
      }
      owner = owner[name] as Inputs;
    }
    owner[last] = parsed(text.trim());
  }
  return inputs;
}

/** Numbers, true, false and quoted text are what they look like. Anything else is text. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
