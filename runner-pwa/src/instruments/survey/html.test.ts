// @vitest-environment jsdom
import { expect, test } from "vitest";
import { h } from "../../ui/dom";
import { safeHtml } from "./html";

test("only formatting survives, even if the server let more through", () => {
  const nodes = safeHtml(
    `<h4 onclick="go()">Hi</h4><script>go()</script><img src="x" onerror="go()"><svg onload="go()"></svg>` +
      `<a href=" javascript:go()">one</a><iframe srcdoc="go()"></iframe><b style="color: red">two</b>`,
  );

  expect(h("div", {}, ...nodes).innerHTML).toBe("<h2>Hi</h2><a>one</a><b>two</b>");
});
