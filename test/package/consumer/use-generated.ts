import { Order } from "./generated/order.js";

const order: Order = {
  date: "2025-03-14",
  customer: "A",
  quantity: [{ product: "FLR-001", $value: 2 }],
  total: "0.10",
};
const result = Order.decode(Order.encode(order));
console.log(result.valid && `${result.data.total} ${result.data.shipping}`, Order.validate("<order/>").valid);
