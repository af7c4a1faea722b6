import { testCases } from "../shared/cases";
import cases from "./cases.json";
import { rules } from "./rules";

testCases("choice_rt", rules, cases);
