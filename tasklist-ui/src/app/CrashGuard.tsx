import { Component, type ReactNode } from "react";
import { ProblemAlert } from "../ui/ProblemAlert";

/** Keeps a screen that fails to draw from blanking the whole app. */
export class CrashGuard extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    return this.state.failed ? (
      <ProblemAlert error={new Error("This page could not be shown.")} onRetry={() => location.reload()} />
    ) : (
      this.props.children
    );
  }
}
