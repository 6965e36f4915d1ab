create table "Product" (name text primary key, stock int not null);
create table "Order" (id serial primary key);
create table "Line" (
  id serial primary key,
  "orderId" int not null references "Order",
  "productName" text not null references "Product",
  quantity int not null
);
insert into "Product" values ('tea', 10), ('milk', 1);
