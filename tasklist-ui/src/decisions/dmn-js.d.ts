/** dmn-js ships no types. These are the parts that the editor uses. */
declare module "dmn-js/lib/Modeler" {
  export interface View {
    id: string;
    type: "drd" | "decisionTable" | "literalExpression" | "boxedExpression";
    element: { id: string; name?: string };
  }

  export interface Viewer {
    get<Service>(name: string): Service;
    on(event: string, listener: () => void): void;
  }

  export default class Modeler {
    constructor(options: { container: HTMLElement; common?: object; decisionTable?: object });
    importXML(xml: string, options?: { open: boolean }): Promise<unknown>;
    saveXML(options: { format: boolean }): Promise<{ xml: string }>;
    getViews(): View[];
    getActiveView(): View | undefined;
    getActiveViewer(): Viewer;
    open(view: View): Promise<unknown>;
    on(event: "viewer.created", listener: (event: { viewer: Viewer }) => void): void;
    on(event: "views.changed", listener: (event: { activeView: View | undefined }) => void): void;
    destroy(): void;
  }
}
