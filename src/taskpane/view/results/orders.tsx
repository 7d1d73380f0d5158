import type { VNode } from "preact";
import { show, showFixed } from "../../../workbook/numbers";
import { noteText } from "../../preview/failure";
import type { OrderList } from "../../tasks/positions";
import { Message } from "../controls/buttons";
import { Table } from "../controls/table";
import type { SessionProps } from "../setup/option-field";

const money = (amount: number): string => showFixed(amount, "plain", 2);

/** The sales first, since they pay for the purchases. */
export function Orders({ session, orders }: SessionProps & { readonly orders: OrderList }): VNode {
  const { trades, costs, cashLeft, warnings } = orders;
  return (
    <section aria-label="Orders">
      <h2>
        Orders <small>{`Cash left ${money(cashLeft)}`}</small>
      </h2>
      {warnings.map((warning) => (
        <Message key={warning} tone="problem">
          <p>{noteText(warning, session.form)}</p>
        </Message>
      ))}
      {trades.length === 0 ? (
        <p class="hint">None: no trade would bring the positions nearer to this portfolio.</p>
      ) : (
        <Table
          title="Orders"
          most={20}
          headings={["Order", "Price", "Amount"]}
          rows={trades.map(({ text, price, amount }) => [
            text,
            price < 1 ? show(price, "plain", 4) : money(price),
            money(Math.abs(amount)),
          ])}
        />
      )}
      {costs > 0 && <p class="hint">The cash left is after costs of {money(costs)}.</p>}
    </section>
  );
}
