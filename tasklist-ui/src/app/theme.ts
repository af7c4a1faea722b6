import { type CSSVariablesResolver, createTheme } from "@mantine/core";

/** Mantine leaves the buttons inside its fields to the mouse. In a dialog its Tab skips even `aria-hidden="false"`. */
const reachable = { tabIndex: 0, "aria-hidden": undefined };
const clearButtonProps = { ...reachable, "aria-label": "Clear" };

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  colors: {
    loom: [
      "#edf7f6",
      "#d7eeec",
      "#b0dcd8",
      "#83c6c1",
      "#58aea9",
      "#369591",
      "#1d7f7d",
      "#0f6b6b",
      "#0c5758",
      "#0a4546",
    ],
  },
  primaryColor: "loom",
  primaryShade: 7,
  black: "#17252a",
  defaultRadius: "md",
  cursorType: "pointer",
  respectReducedMotion: true,
  headings: {
    fontWeight: "650",
    sizes: { h1: { fontSize: "1.6rem" }, h2: { fontSize: "1.1rem" }, h3: { fontSize: "0.95rem" } },
  },
  components: {
    Card: { defaultProps: { withBorder: true, padding: "lg" } },
    Table: { defaultProps: { verticalSpacing: "sm", horizontalSpacing: "md" } },
    Select: { defaultProps: { clearButtonProps } },
    MultiSelect: { defaultProps: { clearButtonProps } },
    PasswordInput: {
      defaultProps: { visibilityToggleButtonProps: { ...reachable, "aria-label": "Show what is typed" } },
    },
    Modal: { defaultProps: { closeButtonProps: { "aria-label": "Close" } } },
    Drawer: { defaultProps: { closeButtonProps: { "aria-label": "Close" } } },
    Notification: { defaultProps: { closeButtonProps: { "aria-label": "Dismiss" } } },
  },
});

/** Mantine's own greys and red are too pale for WCAG AA. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  dark: {},
  light: {
    "--mantine-color-dimmed": "#56656b",
    "--mantine-color-placeholder": "#69777d",
    "--mantine-color-error": "#b42318",
    "--mantine-color-red-filled": "#b42318",
    "--mantine-color-red-filled-hover": "#912018",
    "--mantine-color-red-text": "#b42318",
    "--mantine-color-red-light-color": "#912018",
  },
});
