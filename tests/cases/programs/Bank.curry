-- Concurrent objects without locks. An account waits on the unknown rest of its list of messages, and answers by
-- binding a variable inside a message. `&` runs the account and its client side by side.

data Message = Deposit Int | Withdraw Int | Balance Int

account :: Int -> [Message] -> Bool
account balance messages = case messages of
  []                     -> True
  Deposit amount : rest  -> account (balance + amount) rest
  Withdraw amount : rest -> account (balance - amount) rest
  Balance answer : rest  -> answer =:= balance & account balance rest

--- Saves 40 at a time until it can pay the price. Each message depends on the answer to the one before.
client :: Int -> [Message]
client price = Balance balance : if balance >= price then [Withdraw price, Balance _] else Deposit 40 : client price
 where balance free

main :: [Message]
main | account 10 messages & send (client 100) messages = messages
 where messages free

--- Binds the channel one message at a time, so that the account can answer before the next is known.
send :: [Message] -> [Message] -> Bool
send []               channel = channel =:= []
send (message : more) channel = channel =:= message : rest && send more rest
 where rest free

-- >>> main
-- [Balance 10,Deposit 40,Balance 50,Deposit 40,Balance 90,Deposit 40,Balance 130,Withdraw 100,Balance 30]
