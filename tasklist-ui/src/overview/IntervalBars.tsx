import { Link } from "react-router";
import { count, plural } from "../ui/words";
import { type Overview, useRowsUrl } from "./figure";
import { axisLabel, describeInterval } from "./intervals";

/** A bar for each interval, which leads to its rows. */
export function IntervalBars({ intervals, noun }: { intervals: Overview["enrolment"]; noun: string }) {
  const url = useRowsUrl();
  const highest = Math.max(1, ...intervals.map(({ figure }) => figure.count));
  return (
    <div className="bars">
      {intervals.map((interval, index) => {
        const words = `${plural(interval.figure.count, noun)}: ${describeInterval(interval)}`;
        const [first, second] = axisLabel(interval, intervals[index - 1]);
        return (
          <Link key={interval.from} to={url(interval.figure)} aria-label={words} title={words}>
            <span className="bars-plot">
              {count(interval.figure.count)}
              <span style={{ height: `calc((100% - 1.5em) * ${interval.figure.count / highest})` }} />
            </span>
            <span>{first}</span>
            <span>{second}</span>
          </Link>
        );
      })}
    </div>
  );
}
