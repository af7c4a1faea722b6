import {
  type Icon,
  IconArrowsExchange,
  IconCalendarEvent,
  IconChartBar,
  IconChecklist,
  IconClipboardData,
  IconDownload,
  IconGitBranch,
  IconLayoutDashboard,
  IconListSearch,
  IconMail,
  IconPencilCog,
  IconRoute,
  IconSettings,
  IconShieldCheck,
  IconSignature,
  IconUsers,
} from "@tabler/icons-react";
import type { ComponentType } from "react";
import { ItemBanksTab } from "../adaptive/ItemBanksTab";
import { AdherencePage } from "../adherence/AdherencePage";
import { AmendmentsPage } from "../amendments/AmendmentsPage";
import { AuditPage } from "../audit/AuditPage";
import { ParticipantHistory } from "../audit/History";
import { BatteriesTab } from "../batteries/BatteriesTab";
import { InstrumentsTab } from "../batteries/InstrumentsTab";
import { NormsTab } from "../batteries/NormsTab";
import { CalendarTab } from "../calendar/CalendarTab";
import { ConsentForms } from "../consent/ConsentForms";
import { ParticipantConsent } from "../consent/ParticipantConsent";
import { DecisionsTab } from "../decisions/DecisionsTab";
import { ExportsPage } from "../exports/ExportsPage";
import { FhirTab } from "../fhir/FhirTab";
import { IntegrityPage } from "../inspection/IntegrityPage";
import { IntegrationsPage } from "../integrations/IntegrationsPage";
import { SyncLog } from "../integrations/SyncLog";
import { ParticipantAccess } from "../links/ParticipantAccess";
import { LiveViewPage } from "../live/LiveViewPage";
import { ParticipantPosition } from "../live/ParticipantPosition";
import { MessagesPage } from "../messages/MessagesPage";
import { ParticipantMessages } from "../messages/ParticipantMessages";
import { OverviewPage } from "../overview/OverviewPage";
import { PackageTab } from "../packages/PackageTab";
import { ParticipantsPage } from "../participants/ParticipantsPage";
import type { Participant } from "../participants/participant";
import { ParticipantPrivacy } from "../privacy/ParticipantPrivacy";
import { Reconcile } from "../redcap/Reconcile";
import { RedcapTab } from "../redcap/RedcapTab";
import { ParticipantSurveys } from "../responses/ParticipantSurveys";
import { ParticipantReview } from "../review/ParticipantReview";
import { ReviewPage } from "../review/ReviewPage";
import { ScheduleTab } from "../schedule/ScheduleTab";
import { ParticipantSessions } from "../sessions/ParticipantSessions";
import { ScoreTrends } from "../sessions/ScoreTrends";
import { SessionsPage } from "../sessions/SessionsPage";
import { DesignPage } from "../study/DesignPage";
import { SettingsPage } from "../study/SettingsPage";
import { SetUpTab } from "../study/SetUpTab";
import type { Permission } from "../study/useStudy";
import { SurveysTab } from "../surveys/SurveysTab";
import { ParticipantTasks } from "../tasks/TaskList";
import { TasksPage } from "../tasks/TasksPage";
import { WebhooksTab } from "../webhooks/WebhooksTab";
import { WindowsPage } from "../windows/WindowsPage";

/** A screen that a feature adds to the app. It is offered only to those who hold the permission. */
export interface Slot<Props = object> {
  path: string;
  label: string;
  needs: Permission;
  Screen: ComponentType<Props>;
}

/** A study's navigation, in order. Screens get their study from `useStudy()`. */
export const studyNavigation: { heading?: string; pages: (Slot & { icon: Icon })[] }[] = [
  {
    pages: [
      {
        path: "overview",
        label: "Overview",
        icon: IconLayoutDashboard,
        needs: "view_participants",
        Screen: OverviewPage,
      },
      { path: "tasks", label: "Tasks", icon: IconChecklist, needs: "work_tasks", Screen: TasksPage },
      { path: "review", label: "Review", icon: IconSignature, needs: "view_data", Screen: ReviewPage },
    ],
  },
  {
    heading: "Conduct",
    pages: [
      {
        path: "participants",
        label: "Participants",
        icon: IconUsers,
        needs: "view_participants",
        Screen: ParticipantsPage,
      },
      { path: "windows", label: "Windows", icon: IconCalendarEvent, needs: "view_participants", Screen: WindowsPage },
      { path: "adherence", label: "Adherence", icon: IconChartBar, needs: "view_participants", Screen: AdherencePage },
      { path: "live", label: "Live view", icon: IconRoute, needs: "view_participants", Screen: LiveViewPage },
      { path: "messages", label: "Messages", icon: IconMail, needs: "view_study", Screen: MessagesPage },
    ],
  },
  {
    heading: "Data",
    pages: [
      { path: "sessions", label: "Sessions", icon: IconClipboardData, needs: "view_data", Screen: SessionsPage },
      { path: "exports", label: "Exports", icon: IconDownload, needs: "export", Screen: ExportsPage },
      {
        path: "integrations",
        label: "Integrations",
        icon: IconArrowsExchange,
        needs: "work_sync_log",
        Screen: IntegrationsPage,
      },
      { path: "audit", label: "Audit trail", icon: IconListSearch, needs: "search_trail", Screen: AuditPage },
      { path: "integrity", label: "Integrity", icon: IconShieldCheck, needs: "search_trail", Screen: IntegrityPage },
    ],
  },
  {
    heading: "Study",
    pages: [
      { path: "design", label: "Design", icon: IconPencilCog, needs: "view_study", Screen: DesignPage },
      { path: "amendments", label: "Amendments", icon: IconGitBranch, needs: "amend", Screen: AmendmentsPage },
      { path: "settings", label: "Settings", icon: IconSettings, needs: "view_study", Screen: SettingsPage },
    ],
  },
];

export const studyPages = studyNavigation.flatMap(({ pages }) => pages);

/** The tabs of the Design page. */
export const designTabs: Slot[] = [
  { path: "set-up", label: "Set-up", needs: "view_study", Screen: SetUpTab },
  { path: "schedule", label: "Schedule", needs: "view_study", Screen: ScheduleTab },
  { path: "decisions", label: "Decisions", needs: "view_study", Screen: DecisionsTab },
  { path: "batteries", label: "Batteries", needs: "view_study", Screen: BatteriesTab },
  { path: "surveys", label: "Surveys", needs: "view_study", Screen: SurveysTab },
  { path: "instruments", label: "Instruments", needs: "view_study", Screen: InstrumentsTab },
  { path: "item-banks", label: "Item banks", needs: "view_study", Screen: ItemBanksTab },
  { path: "norms", label: "Norms", needs: "view_study", Screen: NormsTab },
  { path: "consent", label: "Consent", needs: "view_study", Screen: ConsentForms },
  { path: "package", label: "Package", needs: "design", Screen: PackageTab },
];

/** The tabs of the Integrations page. */
export const integrationTabs: Slot[] = [
  // The log comes first, since it is what people return to.
  { path: "log", label: "Sync log", needs: "work_sync_log", Screen: SyncLog },
  { path: "redcap", label: "REDCap", needs: "run_integrations", Screen: RedcapTab },
  { path: "reconcile", label: "Compare with REDCap", needs: "work_sync_log", Screen: Reconcile },
  { path: "fhir", label: "FHIR", needs: "run_integrations", Screen: FhirTab },
  { path: "webhooks", label: "Webhooks", needs: "run_integrations", Screen: WebhooksTab },
];

/** The tabs of a participant's page. The permission is checked at the participant's site. */
export const participantTabs: Slot<{ participant: Participant }>[] = [
  { path: "calendar", label: "Calendar", needs: "view_participants", Screen: CalendarTab },
  { path: "scores", label: "Scores", needs: "view_data", Screen: ScoreTrends },
  { path: "sessions", label: "Sessions", needs: "view_data", Screen: ParticipantSessions },
  { path: "surveys", label: "Surveys", needs: "view_data", Screen: ParticipantSurveys },
  { path: "review", label: "Review", needs: "view_data", Screen: ParticipantReview },
  { path: "tasks", label: "Tasks", needs: "work_tasks", Screen: ParticipantTasks },
  { path: "messages", label: "Messages", needs: "view_participants", Screen: ParticipantMessages },
  { path: "position", label: "Position", needs: "view_participants", Screen: ParticipantPosition },
  { path: "consent", label: "Consent", needs: "view_participants", Screen: ParticipantConsent },
  { path: "access", label: "Access", needs: "manage_participants", Screen: ParticipantAccess },
  { path: "privacy", label: "Privacy", needs: "view_identities", Screen: ParticipantPrivacy },
  { path: "history", label: "History", needs: "search_trail", Screen: ParticipantHistory },
];
