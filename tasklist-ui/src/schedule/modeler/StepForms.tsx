import { Button, Checkbox, Select, Text, Textarea } from "@mantine/core";
import { useState } from "react";
import { ROLES } from "../../access/roles";
import { useAction } from "../../api/queries";
import { NewDecision } from "../../decisions/NewDecision";
import { resultsOf, useDecisionResults, useLatestDecisions } from "../../decisions/useDecisions";
import { useStudy } from "../../study/useStudy";
import { answer, chooseDecision } from "./edits";
import {
  type Arrow,
  arrowsOut,
  type DeclaredAnchor,
  decisionBefore,
  isVisit,
  kindOf,
  listSetting,
  nameOf,
  type Shape,
  setting,
} from "./elements";
import { eventChoices, type FormOf, including, NameField, WholeSetting } from "./fields";

const WORKERS = ["site_coordinator", "investigator", "clinician_reviewer", "data_manager", "study_admin"] as const;
const SIGNERS = ["investigator", "study_admin"] as const;
/** Cannot be an arm or a result, which are stripped of surrounding space. */
const OTHERWISE = " otherwise";

export function TaskForm(form: FormOf<Shape>) {
  const { drawing, element, errorAt } = form;
  const signs = setting(element, "signature") === "true";
  const roles = (signs ? SIGNERS : WORKERS).map((role) => ({ value: role, label: ROLES[role].label }));
  return (
    <>
      <NameField {...form} />
      <Checkbox
        label="Needs a signature"
        description="It ends only when the participant's casebook is signed. Any later session supersedes that signature, which is then asked for again."
        error={errorAt("signature")}
        checked={signs}
        onChange={({ target }) =>
          drawing.write(
            element,
            target.checked ? { signature: "true", role: "investigator" } : { signature: undefined },
          )
        }
      />
      <Select
        label="Who does it"
        placeholder={signs ? ROLES.investigator.label : "As the study routes its tasks"}
        error={errorAt("role")}
        data={including(roles, setting(element, "role"))}
        value={setting(element, "role") || null}
        onChange={(role) => drawing.write(element, { role: role ?? undefined })}
      />
      <WholeSetting {...form} name="due_hours" description="After that it is overdue." placeholder="As usual" />
      <Textarea
        label="Instructions"
        rows={4}
        error={errorAt("instructions")}
        value={setting(element, "instructions")}
        onChange={({ target }) => drawing.write(element, { instructions: target.value })}
      />
    </>
  );
}

export function WaitForm(form: FormOf<Shape>) {
  const { drawing, element, errorAt } = form;
  const awaited = setting(element, "anchor") || element.businessObject.eventDefinitions?.[0]?.messageRef?.name;
  // An event that was made with this step keeps the step's name.
  const renameEvent = (name: string) => {
    const anchors = listSetting<DeclaredAnchor>(drawing.top(), "anchors");
    const own = anchors.find((one) => one.id === awaited && (one.name ?? "") === (element.businessObject.name ?? ""));
    if (own) {
      const renamed = anchors.map((one) => (one === own ? { ...one, name: name || undefined } : one));
      drawing.write(drawing.top(), { anchors: renamed });
    }
  };
  return (
    <>
      <NameField {...form} onRename={renameEvent} />
      <Select
        label="Waits for"
        description="The path goes on once staff record its date. Events are set for the whole schedule."
        allowDeselect={false}
        error={errorAt("anchor")}
        data={including(eventChoices(drawing), awaited)}
        value={awaited ?? null}
        onChange={(anchor) => drawing.write(element, { anchor: anchor ?? undefined })}
      />
    </>
  );
}

export function DecisionForm(form: FormOf<Shape>) {
  const { drawing, element } = form;
  const { id: studyId } = useStudy();
  const decisions = useLatestDecisions();
  const [creating, setCreating] = useState(false);
  const chosen = element.businessObject.decisionRef;
  const choose = useAction(async (id: string) => {
    const version = decisions.find(({ decision_id }) => decision_id === id);
    chooseDecision(drawing, element, id, version ? await resultsOf(studyId, version.id) : []);
  });
  const gateway = arrowsOut(element)[0]?.target;
  return (
    <>
      <NameField {...form} />
      <Select
        label="Decision"
        description="A table of rules. It runs once the steps before it are done."
        placeholder="Choose a published decision"
        nothingFoundMessage="None is published yet"
        allowDeselect={false}
        data={including(
          decisions.map(({ decision_id, name }) => ({ value: decision_id, label: name })),
          chosen,
        )}
        value={chosen ?? null}
        onChange={(id) => id && choose.mutate(id)}
      />
      <Button variant="default" onClick={() => setCreating(true)}>
        Write a new decision
      </Button>
      {gateway && kindOf(gateway) === "branch" && <Paths {...form} element={gateway} />}
      {creating && (
        <NewDecision
          onCreate={(id, results) => {
            chooseDecision(drawing, element, id, results);
            return drawing.settled();
          }}
          onClose={() => setCreating(false)}
        />
      )}
    </>
  );
}

export function BranchForm(form: FormOf<Shape>) {
  const { drawing, element } = form;
  return (
    <>
      <NameField {...form} />
      {!decisionBefore(element) && (
        <Checkbox
          label="Branches on the participant's arm"
          checked={setting(element, "branch_on") !== ""}
          onChange={({ target }) => drawing.write(element, { branch_on: target.checked ? "arm" : undefined })}
        />
      )}
      <Paths {...form} />
    </>
  );
}

export function ArrowForm(form: FormOf<Arrow>) {
  const { source, target } = form.element;
  return kindOf(source) === "branch" || setting(form.element, "when") ? (
    <Path {...form} label="Taken by" />
  ) : (
    <Text size="sm">
      {nameOf(target)} waits for {nameOf(source)}.
      {isVisit(target) && " That never moves its dates: it is just not offered before then."}
    </Text>
  );
}

function Paths(form: FormOf<Shape>) {
  return arrowsOut(form.element).map((arrow) => (
    <Path key={arrow.id} {...form} element={arrow} label={`The path to ${nameOf(arrow.target)} is for`} />
  ));
}

function Path({ drawing, element, label }: FormOf<Arrow> & { label: string }) {
  const { arms } = useStudy();
  const task = setting(element.source, "branch_on") ? undefined : decisionBefore(element.source);
  const results = useDecisionResults(task?.businessObject.decisionRef);
  const isDefault = element.source.businessObject.default === element.businessObject;
  const answers = (task ? results : arms).map((value) => ({ value, label: `${task ? "Result" : "Arm"}: ${value}` }));
  return (
    <Select
      label={label}
      placeholder="Choose"
      allowDeselect={false}
      data={[...including(answers, setting(element, "when")), { value: OTHERWISE, label: "Everyone else" }]}
      value={isDefault ? OTHERWISE : setting(element, "when") || null}
      onChange={(when) => when && answer(drawing, element, when === OTHERWISE ? undefined : when)}
    />
  );
}
