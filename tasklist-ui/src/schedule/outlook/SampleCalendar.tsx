import { Text } from "@mantine/core";
import { addDays } from "../../calendar/month";
import { formatDate } from "../../ui/time";
import { plural } from "../../ui/words";
import type { VisitSummary } from "../timing";
import type { SampleWindow } from "./burden";

const MAX_MONTHS = 36;

/** The months in which something is due. */
export function SampleCalendar({ windows, visits }: { windows: SampleWindow[]; visits: VisitSummary[] }) {
  const months = [...new Set(windows.flatMap(({ first_day, due_on }) => [first_day, due_on]).map(monthOf))].sort();
  const names = new Map(visits.map(({ id, name }) => [id, name]));
  const nameOf = ({ element }: SampleWindow) => names.get(element) ?? element;
  return (
    <>
      <div className="sample-months">
        {months.slice(0, MAX_MONTHS).map((month) => {
          const own = windows.filter((one) => monthOf(one.first_day) <= month && month <= monthOf(one.last_day));
          const due = own.filter(({ due_on }) => monthOf(due_on) === month);
          const first = new Date(`${month}-01`);
          const title = first.toLocaleDateString("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });
          const dates = Array.from({ length: 31 }, (_, day) => addDays(`${month}-01`, day));
          return (
            <section key={month} aria-label={title}>
              <Text size="sm" fw={600}>
                {title}
              </Text>
              <div className="sample-days" aria-hidden>
                {dates
                  .filter((date) => monthOf(date) === month)
                  .map((date, index) => {
                    const today = due.filter(({ due_on }) => due_on === date);
                    const open = own.some(({ first_day, last_day }) => first_day <= date && date <= last_day);
                    const prompts = today.length > 0 && today.every(({ opens_at }) => opens_at);
                    return (
                      <span
                        key={date}
                        style={index === 0 ? { gridColumn: first.getUTCDay() || 7 } : undefined}
                        data-day={prompts ? "prompt" : today.length > 0 ? "due" : open ? "open" : undefined}
                        title={today.map((one) => `${nameOf(one)} ${one.opens_at ?? ""}`).join("\n")}
                      >
                        {index + 1}
                      </span>
                    );
                  })}
              </div>
              {[...new Set(due.map(({ element }) => element))].map((element) => {
                const [one, ...more] = due.filter((window) => window.element === element) as [SampleWindow];
                return (
                  <Text key={element} size="xs">
                    <b>{nameOf(one)}</b> {more.length > 0 && `${plural(more.length + 1, "window")} from `}
                    {formatDate(one.due_on, "UTC").replace(/ \d+$/, "")}
                  </Text>
                );
              })}
            </section>
          );
        })}
      </div>
      <Text size="xs" c="dimmed" mt="xs">
        Dark days are target days, pale ones are inside a window, and violet ones have prompts at set times.
        {months.length > MAX_MONTHS && ` ${plural(months.length - MAX_MONTHS, "later month")} not shown.`}
      </Text>
    </>
  );
}

const monthOf = (date: string) => date.slice(0, 7);
