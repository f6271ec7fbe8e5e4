-- OSRM's car profile, changed for a delivery van. profile.py puts HEIGHT_M and WEIGHT_KG in front of this text.

local car = require('car')
api_version = 4

local WIDTH_M = 2.0
local LENGTH_M = 6.0
local HEAVIEST_LIGHT_VAN_KG = 3500
local WALKING_KMH = 7
local GATE_S = 60

local function is_set(element, key)
  local value = element:get_value_by_key(key)
  return value ~= nil and value ~= '' and value ~= 'no'
end

local function access_of(element, profile)
  return resolve_access(find_access_tag(element, profile.access_tags_hierarchy), profile)
end

local function setup()
  local profile = car.setup()
  profile.vehicle_height = HEIGHT_M
  profile.vehicle_weight = WEIGHT_KG
  profile.vehicle_width = WIDTH_M
  profile.vehicle_length = LENGTH_M
  local goods = WEIGHT_KG > HEAVIEST_LIGHT_VAN_KG and 'hgv' or 'goods'
  profile.access_tags_hierarchy = Sequence { goods, 'motorcar', 'motor_vehicle', 'vehicle', 'access' }
  profile.excludable = Sequence {} -- each entry costs a further graph, and Voltwing asks for none

  local delivering = {
    speeds = Sequence { highway = { pedestrian = WALKING_KMH } },
    restricted_highway_whitelist = Set { 'pedestrian' },
  }
  profile.in_pedestrian_street = setmetatable(delivering, { __index = profile })
  return profile
end

local function process_node(profile, node, result, relations)
  local barrier = node:get_value_by_key('barrier')
  local height_m = Measure.get_max_height(node:get_value_by_key('maxheight'), node)
  if barrier and (node:get_value_by_key('locked') == 'yes' or (height_m and height_m < HEIGHT_M)) then
    obstacle_map:add(node, Obstacle.new(obstacle_type.barrier))
    return
  end
  car.process_node(profile, node, result, relations)
  local is_private = profile.restricted_access_tag_list[access_of(node, profile)]
  if barrier and is_private and not profile.barrier_whitelist[barrier] then
    obstacle_map:add(node, Obstacle.new(obstacle_type.gate, obstacle_direction.both, GATE_S, constants.max_turn_weight))
  end
end

local function add_class(result, class)
  result.forward_classes[class] = true
  result.backward_classes[class] = true
end

local function process_way(profile, way, result, relations)
  local highway = way:get_value_by_key('highway')
  if highway == 'pedestrian' then
    local access = access_of(way, profile)
    if access == 'delivery' or access == 'destination' then
      profile = profile.in_pedestrian_street
    end
  end
  car.process_way(profile, way, result, relations)
  if not highway then
    return
  end

  -- Voltwing reads these two classes, and launches no drone on such a road.
  local is_roofed = is_set(way, 'tunnel') or is_set(way, 'covered')
  local is_motorway = highway == 'motorway' or highway == 'motorway_link' or is_set(way, 'motorroad')
  if is_roofed then
    add_class(result, 'tunnel')
  end
  if is_motorway then
    add_class(result, 'motorway')
  end
  if is_roofed or is_motorway or is_set(way, 'bridge') then
    result.is_startpoint = false -- a van drives here, but does not stop
  end
end

-- The car profile counts an obstacle's time, but not its weight, which keeps through traffic from private gates.
local function process_turn(profile, turn)
  car.process_turn(profile, turn)
  for _, obstacle in pairs(obstacle_map:get(turn.from, turn.via)) do
    turn.weight = math.max(turn.weight, obstacle.weight)
  end
end

return { setup = setup, process_node = process_node, process_way = process_way, process_turn = process_turn }
