// algorithms.ts explains these. A key holds a tally as text, "<time> <amount> ...", and a refusal writes nothing.
import { defineScript, LUA_NOW, type Script } from '@plyware/redis';
import { SLICES } from './algorithms.js';
import type { RateLimitAlgorithm } from './store.js';

const READ = `
local limit, window = tonumber(ARGV[1]), tonumber(ARGV[2])
${LUA_NOW}
local tally = {}
for number in string.gmatch(redis.call('GET', KEYS[1]) or '', '%d+') do tally[#tally + 1] = tonumber(number) end

-- This clock can go back, as after a failover. A small step is waited out, and a large one locks nobody out.
local latest = tally[#tally - 1] or now
if #tally % 2 == 1 or latest > now + window then tally = {} else now = math.max(now, latest) end

local function save(numbers, ttl)
  redis.call('SET', KEYS[1], string.format('%d %.0f' .. string.rep(' %d %d', #numbers / 2 - 1), unpack(numbers)), 'PX', ttl)
end
`;

/** Each takes the limit and the window, and gives `[1 or 0, remaining, resetMs, now]`. */
export const SCRIPTS: Record<RateLimitAlgorithm, Script> = {
  'token-bucket': defineScript(`${READ}
local size = limit * window
local deficit = math.max(0, math.min(tally[2] or 0, size) - (now - (tally[1] or now)) * limit)
local allowed = deficit + window <= size
if allowed then
  deficit = deficit + window
  save({ now, deficit }, window)
end
local missing = math.ceil(deficit / window)
return { allowed and 1 or 0, limit - missing, math.ceil((deficit - (missing - 1) * window) / limit), now }`),

  'fixed-window': defineScript(`${READ}
local start, used = now, 0
if tally[1] and now < tally[1] + window then start, used = tally[1], tally[2] end
local allowed = used < limit
if allowed then save({ start, used + 1 }, start + window - now) end
return { allowed and 1 or 0, math.max(0, limit - used - 1), start + window - now, now }`),

  'sliding-window': defineScript(`${READ}
local live, used = {}, 0
for at = 1, #tally, 2 do
  if tally[at] + window > now then
    live[#live + 1] = tally[at]
    live[#live + 1] = tally[at + 1]
    used = used + tally[at + 1]
  end
end
local allowed = used < limit
if allowed then
  local slice, last = window / ${SLICES}, #live
  if last == 0 or math.floor(live[last - 1] / slice) ~= math.floor(now / slice) then last = last + 2 end
  live[last - 1] = now
  live[last] = (live[last] or 0) + 1
  used = used + 1
  save(live, window)
end
local at, left = 1, used - live[2]
while left >= limit do
  at = at + 2
  left = left - live[at + 1]
end
return { allowed and 1 or 0, math.max(0, limit - used), live[at] + window - now, now }`),
};

/** refund.ts explains this. After the limit and the window it takes the algorithm, `takenAt` and the deficit. */
export const REFUND = defineScript(`${READ}
local algorithm, takenAt, deficit = ARGV[3], tonumber(ARGV[4]), tonumber(ARGV[5])
if #tally == 0 then return end
if algorithm == 'token-bucket' then
  local owed = math.max(0, math.min(window, deficit - (tally[1] - takenAt) * limit))
  tally[2] = math.max(0, tally[2] - owed)
else
  local slice = window / ${SLICES}
  for at = 1, #tally, 2 do
    local holdsIt = math.floor(tally[at] / slice) == math.floor(takenAt / slice)
    if algorithm == 'fixed-window' then holdsIt = tally[at] <= takenAt end
    if holdsIt then
      tally[at + 1] = tally[at + 1] - 1
      if tally[at + 1] == 0 then
        table.remove(tally, at)
        table.remove(tally, at)
      end
      break
    end
  end
end
if #tally == 0 then redis.call('DEL', KEYS[1]) else save(tally, math.max(1, tally[#tally - 1] + window - now)) end`);
