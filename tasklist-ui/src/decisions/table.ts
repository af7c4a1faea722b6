import type { Viewer } from "dmn-js/lib/Modeler";

interface Expression {
  text?: string;
  typeRef?: string;
}

export interface Column {
  id: string;
  businessObject: { label?: string; name?: string; typeRef?: string; inputExpression?: Expression };
}

export interface Rule {
  id: string;
  businessObject: { inputEntry?: Expression[]; outputEntry?: Expression[] };
}

interface Root {
  cols: Column[];
  rows: Rule[];
  businessObject: { hitPolicy?: string; aggregation?: string };
}

interface Modeling {
  updateProperties(of: object, properties: object): void;
  editHitPolicy(policy: string, aggregation?: string): void;
  moveRow(rule: Rule, place: number): void;
  removeRow(rule: Rule): void;
  removeCol(column: Column): void;
}

/** The decision table that dmn-js has open. Its changes go through dmn-js, so they are drawn and can be undone. */
export function tableOf(viewer: Viewer) {
  const modeling = viewer.get<Modeling>("modeling");
  const actions = viewer.get<{ trigger(action: string): unknown }>("editorActions");
  return {
    modeling,
    root: viewer.get<{ getRoot(): Root }>("sheet").getRoot(),
    addRule: () => actions.trigger("addRule"),
    addResult: () => actions.trigger("addOutput"),
    undo: () => actions.trigger("undo"),
    addInput({ label, expression, type }: { label: string; expression: string; type: string }) {
      const { businessObject } = actions.trigger("addInput") as Column;
      modeling.updateProperties(businessObject, { label });
      modeling.updateProperties(businessObject.inputExpression ?? {}, { text: expression, typeRef: type });
    },
  };
}

export type Table = ReturnType<typeof tableOf>;
