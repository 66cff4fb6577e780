# SPDX-License-Identifier: GPL-2.0
# From the output of "dt-mk-schema -j", a line for each property that is
# special to these chips and that a compatible allows:
#
#   COMPATIBLE PROPERTY TYPE LARGEST|- DEFAULT|- CHOICE...

def find(key): [.. | objects | select(has(key)) | .[key]] | first;

.[] | objects | select(."$id"? // "" | contains("/media/i2c/")) | . as $schema
| (.properties.compatible | find("enum") // [find("const")])[] as $compatible
| [$schema.allOf[]? | select(.if.properties.compatible.contains.const == $compatible)] as $own
| reduce $own[].then.properties as $narrower ($schema.properties; . * $narrower)
| to_entries[] | select(.value | type == "object")
| (.value | if .type == "boolean" or find("const") == true then "flag"
	    else ."$ref" // "" | capture("types.yaml#/definitions/(?<type>.*)").type end) as $type
| [$compatible, .key, $type,
   (.value | (if $type == "uint32" then find("maximum") // (find("enum") | max) else "-" end),
	     .default // "-", (select($type == "string") | find("enum")[]))]
| map(tostring) | join(" ")
