import { Component, type ReactNode } from "react";
import { ProblemAlert } from "../ui/ProblemAlert";

interface Props {
  /** Moving on to another address gives that screen its chance. */
  address: string;
  children: ReactNode;
}

/** Keeps a screen that fails to draw from blanking the whole app. */
export class CrashGuard extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override componentDidUpdate(before: Props, was: { failed: boolean }) {
    if (was.failed && before.address !== this.props.address) {
      this.setState({ failed: false });
    }
  }

  override render() {
    return this.state.failed ? (
      <ProblemAlert error={new Error("This page could not be shown.")} onRetry={() => location.reload()} />
    ) : (
      this.props.children
    );
  }
}
