import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatAddress } from "../../workbook/address";
import { locateFailure } from "../form/faults";
import type { Theme } from "../host";
import type { Session } from "../session";
import { Button, focusSoon, Icon } from "./buttons";
import { Palette } from "./chart";
import { DataSection, needsRemedy } from "./data-section";
import { Fault } from "./fields";
import { Footer } from "./footer";
import { LimitsSection } from "./limits-section";
import { ObjectiveSection } from "./objective-section";
import { OptionsSection } from "./options-section";
import { InsertSection, type OutputProps, RepairSection, ShareSection } from "./output-sections";
import { PreviewSection } from "./preview-section";

const UNSAVED = {
  newer: "This workbook's settings come from a newer PortOpt.",
  damaged: "This workbook's PortOpt settings are damaged.",
  unread: "This workbook's PortOpt settings could not be read.",
};

function Welcome(): VNode {
  return (
    <section class="welcome" aria-labelledby="portopt-welcome">
      <svg viewBox="0 0 120 64" aria-hidden="true">
        <path class="axes" d="M8 4v52h108" />
        <path class="curve" d="M20 48C24 26 50 14 110 10" />
        <circle cx="47" cy="21.5" r="5" />
      </svg>
      <h2 id="portopt-welcome">From prices to a portfolio</h2>
      <p>Click any cell in a table of prices or returns, with a column per asset and a row per date.</p>
      <p class="hint">You see a portfolio at once. Nothing is written until you insert it.</p>
    </section>
  );
}

/** Says which formula the form stands for, and offers one that is selected while the form holds edits. */
function Source({ session }: { readonly session: Session }): VNode {
  const { offer, source, edited } = session;
  const answer = (act: () => void) => (button: HTMLElement) => {
    focusSoon(button, "[aria-labelledby=portopt-data] input");
    act();
  };
  return (
    <div class="source" role="status">
      {offer ? (
        <div class="stack">
          <p>{formatAddress(offer.place)} holds a PORTOPT formula. Loading it replaces your changes to the form.</p>
          <div class="row">
            <Button onClick={answer(() => session.load(offer))}>Load formula</Button>
            <Button onClick={answer(() => session.dismissOffer())}>Keep my changes</Button>
          </div>
        </div>
      ) : (
        source && (
          <p class="hint">
            {edited ? "Changed from" : "Showing"} the formula at {formatAddress(source.place)}
          </p>
        )
      )}
    </div>
  );
}

export function Pane(props: OutputProps & { readonly theme: Theme; readonly palette: string }): VNode {
  const { session, theme, palette } = props;
  const { form } = session;
  const unsaved = session.saver.obstacle;
  const { failure } = session.previewer.preview;
  // The choice of a remedy stands in for the message about a gap.
  const remedy = needsRemedy(session) && ["returns", "missing"].includes(failure?.field ?? "");
  const fault = useMemo(() => (remedy ? undefined : locateFailure(failure, form)), [failure, form, remedy]);
  return (
    <div class="portopt" data-theme={theme}>
      <Source session={session} />
      <Palette.Provider value={palette}>
        <Fault.Provider value={fault}>
          <div class="scroll">
            {unsaved && (
              <div class="message problem">
                <Icon name="problem" />
                <p>{UNSAVED[unsaved]} They are left as they are, so this form is not saved.</p>
              </div>
            )}
            {!form.data && <Welcome />}
            <DataSection session={session} />
            {form.data && (
              <>
                <ObjectiveSection session={session} />
                <LimitsSection session={session} />
                <OptionsSection session={session} />
                <PreviewSection session={session} />
                <InsertSection {...props} />
                <ShareSection {...props} />
              </>
            )}
            <RepairSection {...props} />
          </div>
        </Fault.Provider>
      </Palette.Provider>
      <Footer {...props} placed={remedy || Boolean(fault)} />
    </div>
  );
}
