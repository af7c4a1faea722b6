import Modeler from "bpmn-js/lib/Modeler";
import camunda from "camunda-bpmn-moddle/resources/camunda.json";
import { contextPad } from "./contextPad";
import {
  type Arrow,
  type Element,
  isArrow,
  isVisit,
  type Moddle,
  ownersOf,
  type Point,
  propertiesOf,
  type Shape,
} from "./elements";

/** A setting's new value. Lists and objects are written as JSON; undefined, "" and [] remove it. */
export type Settings = Record<string, string | number | boolean | object | undefined>;

interface Modeling {
  createShape(shape: Shape, centre: Point, parent: Shape): Shape;
  connect(source: Shape, target: Shape): Arrow;
  reconnectEnd(arrow: Arrow, target: Shape, docking: Point): void;
  layoutConnection(arrow: Arrow, hints: object): void;
  moveElements(shapes: Shape[], by: Point): void;
  moveShape(shape: Shape, by: Point): void;
  removeElements(elements: Element[]): void;
  updateLabel(element: Element, text: string): void;
  updateProperties(element: Element, properties: object): void;
  updateModdleProperties(element: Element, owner: Moddle, properties: object): void;
}

interface Commands {
  register(name: string, handler: { preExecute(context: { work: () => void }): void }): void;
  execute(name: string, context: object): void;
  undo(): void;
  redo(): void;
  canUndo(): boolean;
  canRedo(): boolean;
}

const TOGETHER = "studyloom.together";

/** A schedule in bpmn-js. Everything in its file that the forms do not know is kept. */
export class Drawing {
  readonly modeler: Modeler;
  readonly modeling: Modeling;
  readonly commands: Commands;
  /** Rises with every change and every new selection. */
  version = 0;
  private passing: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Set<() => void>();

  constructor(container: HTMLElement) {
    this.modeler = new Modeler({
      container,
      moddleExtensions: { camunda },
      additionalModules: [contextPad, { paletteProvider: ["value", null] }],
      textRenderer: {
        defaultStyle: { fontFamily: "'Inter Variable', sans-serif", fontSize: 15 },
        externalStyle: { fontSize: 13 },
      },
    });
    this.modeling = this.modeler.get<Modeling>("modeling");
    this.commands = this.modeler.get<Commands>("commandStack");
    this.commands.register(TOGETHER, { preExecute: ({ work }) => work() });
    this.modeler.on(["commandStack.changed", "selection.changed"], () => {
      this.version++;
      for (const listener of this.listeners) listener();
    });
  }

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Passes the diagram and its name on after every change. */
  watch(store: (xml: string, name: string) => void): void {
    this.modeler.on("commandStack.changed", () => {
      const name = this.title();
      this.passing = this.modeler.saveXML({ format: true }).then(({ xml }) => xml && store(xml, name));
    });
  }

  /** Resolves once the latest change has been passed on. */
  settled(): Promise<unknown> {
    return this.passing;
  }

  /** Makes several changes one step of undo. */
  together(work: () => void): void {
    this.commands.execute(TOGETHER, { work });
  }

  all(): Element[] {
    return this.modeler.get<{ getAll(): Element[] }>("elementRegistry").getAll();
  }

  find(id: string | null | undefined): Element | undefined {
    return this.all().find((element) => element.id === id || element.businessObject.processRef?.id === id);
  }

  /** In reading order. */
  steps(): Shape[] {
    return this.all()
      .filter((element): element is Shape => /(Event|Task|Activity|Gateway)$/.test(element.type))
      .sort((one, other) => one.x - other.x || one.y - other.y);
  }

  visits(): Shape[] {
    return this.steps().filter(isVisit);
  }

  arrows(): Arrow[] {
    return this.all().filter(isArrow);
  }

  /** Puts an empty note above a step, and selects it. */
  addNote(step: Shape): void {
    const note = this.shape("bpmn:TextAnnotation", "note", {});
    this.together(() => {
      this.modeling.createShape(note, { x: step.x + step.width + 20, y: step.y - 80 }, step.parent as Shape);
      this.modeling.connect(step, note);
    });
    this.select(note);
  }

  /** The element that holds the settings of the whole schedule. */
  top(): Shape {
    const pool = this.all().find(({ type }) => type === "bpmn:Participant");
    return (pool as Shape | undefined) ?? this.modeler.get<{ getRootElement(): Shape }>("canvas").getRootElement();
  }

  title(): string {
    return ownersOf(this.top()).findLast(({ name }) => name)?.name ?? "";
  }

  selected(): Element | undefined {
    const chosen = this.modeler.get<{ get(): Element[] }>("selection").get();
    return chosen.length === 1 ? (chosen[0]?.labelTarget ?? chosen[0]) : undefined;
  }

  select(element: Element | undefined): void {
    const shown = element?.parent ? element : undefined;
    this.modeler.get<{ select(chosen: Element | null): void }>("selection").select(shown ?? null);
    if (shown) {
      this.modeler.get<{ scrollToElement(to: Element, padding: number): void }>("canvas").scrollToElement(shown, 60);
    }
  }

  write(element: Element, settings: Settings): void {
    const owners = ownersOf(element);
    const home = (key: string) =>
      owners.find((owner) => propertiesOf(owner).some(({ name }) => name === key)) ?? owners.at(-1);
    this.together(() => {
      for (const owner of owners) {
        const own = Object.entries(settings).filter(([key]) => home(key) === owner);
        if (own.length > 0) {
          const extensionElements = this.extended(owner, Object.fromEntries(own));
          this.modeling.updateModdleProperties(element, owner, { extensionElements });
        }
      }
    });
  }

  /** A shape that is not on the diagram yet. Its id is the stem and the first free number. */
  shape(type: string, stem: string, attributes: object, settings: Settings = {}): Shape {
    const ids = this.modeler.get<{ ids: { assigned(id: string): unknown; claim(id: string, by: Moddle): void } }>(
      "moddle",
    ).ids;
    let number = 1;
    while (ids.assigned(`${stem}_${number}`)) number++;
    const businessObject = this.create(type, { id: `${stem}_${number}`, ...attributes });
    ids.claim(`${stem}_${number}`, businessObject);
    businessObject.extensionElements = this.extended(businessObject, settings);
    return this.modeler.get<{ createShape(attributes: object): Shape }>("elementFactory").createShape({
      type,
      businessObject,
      ...(/Task|Activity/.test(type) && { width: 120, height: 80 }),
      ...(type === "bpmn:IntermediateCatchEvent" && { eventDefinitionType: "bpmn:MessageEventDefinition" }),
    });
  }

  private extended(owner: Moddle, settings: Settings): Moddle | undefined {
    const values = new Map(propertiesOf(owner).map(({ name = "", value = "" }) => [name, value]));
    for (const [key, value] of Object.entries(settings)) {
      const text = typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
      if (text === "" || text === "[]") values.delete(key);
      else values.set(key, text);
    }
    const properties = [...values].map(([name, value]) => this.create("camunda:Property", { name, value }));
    const parts = (owner.extensionElements?.values ?? []).filter(({ $type }) => $type !== "camunda:Properties");
    if (properties.length > 0) parts.push(this.create("camunda:Properties", { values: properties }));
    if (parts.length === 0) return undefined;
    return Object.assign(this.create("bpmn:ExtensionElements", { values: parts }), { $parent: owner });
  }

  private create(type: string, attributes: object): Moddle {
    const made = this.modeler.get<{ create(type: string, from: object): Moddle }>("moddle").create(type, attributes);
    for (const child of made.values ?? []) child.$parent = made;
    return made;
  }
}
