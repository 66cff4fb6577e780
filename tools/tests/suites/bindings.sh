#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The devicetree schemas and overlays, and whether the drivers agree with them.
. "$(dirname "$0")/../lib.sh"
. "$ROOT/tools/packaging/boards.sh"
. "$ROOT/tools/tests/dt-schema.sh"

BINDINGS=$ROOT/dt-bindings
FIRST_ADDRESS=0x100

check_schemas() {
	silent dt-doc-validate -u "$1" "$1"/media/i2c/*.yaml
}

lint_schemas() {
	silent yamllint -c "$KERNEL/Documentation/devicetree/bindings/.yamllint" "$1"
}

validate() {
	silent dt-validate -s "$SCRATCH/schema.json" "$@"
}

# The boards' own nodes are not ours to judge.
validate_chips() {
	validate -l /media/i2c/ "$@"
}

# The first of the files, because the status of dt-doc-validate is the last one's.
broken_schema_fails() {
	cp -r "$BINDINGS" "$SCRATCH/broken"
	sed -i 's/^    maximum: 63/    maximun:   63/' "$SCRATCH/broken/media/i2c/mitsubishi,m65617.yaml"
	expect_failure maximun check_schemas "$SCRATCH/broken"
	expect_failure 'too many spaces' lint_schemas "$SCRATCH/broken"
}

compile_devicetrees() {
	local schema example board row

	for schema in "$BINDINGS"/media/i2c/*.yaml; do
		example=$SCRATCH/${schema##*/}
		dt-extract-example "$schema" >"$example.dts"
		compile_dts "$example.dts" "$example.dtb"
	done
	for board in "${BOARDS[@]}"; do
		read -rd '' -a row <<<"$board" || true
		apply_to_board "$SCRATCH" "${row[@]::2}"
	done
}

broken_example_fails() {
	local complaint

	sed 's/port@1/port@2/; s/reg = <1>/reg = <2>/; s/<0x12>/<0x24>/; s/rgb-output/rbg-output/' \
		"$SCRATCH/mitsubishi,m65664.yaml.dts" >"$SCRATCH/wrong.dts"
	compile_dts "$SCRATCH/wrong.dts" "$SCRATCH/wrong.dtb"
	for complaint in '(port@2|ports): False.*reg.: \[\[2]]' 'reg.*18 was expected' rbg-output; do
		expect_failure "$complaint" validate "$SCRATCH/wrong.dtb"
	done
}

broken_endpoint_fails() {
	sed 's/hsync-active = <0>/hsync-active = <2>/; s/vsync-active/pclk-sample/' \
		"$SCRATCH/motorola,mc44460.yaml.dts" >"$SCRATCH/wrong.dts"
	compile_dts "$SCRATCH/wrong.dts" "$SCRATCH/wrong.dtb"
	expect_failure 'endpoint:hsync-active.*2 is not one of' validate "$SCRATCH/wrong.dtb"
	expect_failure 'endpoint: Unevaluated.*pclk-sample' validate "$SCRATCH/wrong.dtb"
}

chip_overlays_validate() {
	local chip board=$SCRATCH/board

	echo '/dts-v1/; / { compatible = "tvpip,lab"; model = "lab"; #address-cells = <1>;
		#size-cells = <1>; i2c1: i2c { #address-cells = <1>; #size-cells = <0>; }; };' |
		dtc -@ -o "$board.dtb"
	for chip in "${CHIPS[@]}"; do
		silent dtc -@ -I dts -O dtb -o "$SCRATCH/$chip.dtbo" "$OVERLAYS/$chip.dtso"
		fdtoverlay -i "$board.dtb" -o "$board-$chip.dtb" "$SCRATCH/$chip.dtbo"
		expect "$(fdtget "$board-$chip.dtb" /__symbols__ pip)" /i2c/pip@12
		expect "$(fdtget "$board-$chip.dtb" /i2c/pip@12 compatible)" "$(compatible_of "$chip")"
	done
	validate "$board"-*.dtb
}

# overlay_fits OVERLAY BOARD BUS...
overlay_fits() {
	local merged bus

	merged=$(apply_to_board "$SCRATCH" "$1" "$2")
	for bus in "${@:3}"; do
		expect "$(fdtget -t x "$merged" "$bus/pip@12" reg)" 12
		expect "$(fdtget -d okay "$merged" "$bus" status)" okay
		expect_match " ${compatibles[*]} " " $(fdtget "$merged" "$bus/pip@12" compatible) "
	done
	validate_chips "$merged"
}

# As the manual has a user choose the chip.
wrong_board_fails() {
	local overlay=$SCRATCH/edited.dtbo node=/fragment@0/__overlay__/pip@12

	cp "$SCRATCH/beaglebone-black.dtbo" "$overlay"
	fdtput -t s "$overlay" $node compatible motorola,mc44460
	fdtput "$overlay" $node mitsubishi,rgb-output
	fdtoverlay -i "$SCRATCH/am335x-boneblack.dtb" -o "$SCRATCH/edited.dtb" "$overlay"
	expect_failure 'rgb-output.*motorola,mc44460.yaml' validate_chips "$SCRATCH/edited.dtb"
}

# pi_edits PARAMETER: a line "LABEL EDIT" for each of its pairs of a phandle and a string.
pi_edits() {
	local overlay=$SCRATCH/raspberrypi.dtbo label labels=([0]=-)

	for label in $(fdtget -p "$overlay" /__symbols__); do
		labels[$(fdtget "$overlay" "$(fdtget "$overlay" /__symbols__ "$label")" phandle)]=$label
	done
	fdtget -t bu "$overlay" /__overrides__ "$1" | awk '{
		for (i = 4; i < NF; i += 4) {
			printf "%d ", $i
			while ($++i)
				printf "%c", $i
			print ""
		}
	}' | while read -r label edit; do
		echo "${labels[label]} $edit"
	done
}

# pi_lookup PARAMETER LABEL PROPERTY: the "KEY VALUE" lines of the parameter's
# table, which must be for that property of that node.
pi_lookup() {
	pi_edits "$1" | sed -n "s/^$2 $3{\(.*\)}$/\1/p" |
		grep -oE "[^,=]+=('[^']*'|[^,]*)" | tr -d "'" | tr '=' ' '
}

# In the firmware's notation, "?" makes a flag and ":0" a number.
pi_has_every_property() {
	local name names

	names=$(cut -d ' ' -f 2 "$SCRATCH/properties" | sed 's/.*,//; /^sdtv-standards$/d' | sort -u)
	for name in $names; do
		expect "$(pi_edits "$name")" "$(awk -v "name=(^|,)$name$" '$2 ~ name {
			print "pip " $2 ($3 == "flag" ? "?" : $3 == "uint32" ? ":0" : "") }' "$SCRATCH/properties" | sort -u)"
	done
}

pi_crystals_fit() {
	local table key value mask

	table=$(pi_lookup crystals pip sdtv-standards:0)
	expect "$(cut -d ' ' -f 2 <<<"$table" | sort -u | wc -l)" 7
	while read -r key value; do
		mask=$(sed 's/ntsc/NTSC_M/; s/pal-m/PAL_M/; s/pal-nc/PAL_Nc/; s/[^+]\+/SDTV_STD_&/g' <<<"$key" |
			cpp -P -include "$DT_INCLUDE/dt-bindings/display/sdtv-standards.h")
		expect "$key $((value))" "$key $((mask))"
	done <<<"$table"
}

# Cell 1 of a GPIO is its number, and cell 2 is 1 for active low.
pi_reset_fits() {
	local board=$SCRATCH/reset.dtb pip=/soc/i2c@7e804000/pip@12

	expect "$(pi_edits reset-pin)" $'- +1\nreset reset-gpios:4'
	expect "$(pi_edits reset-active-low)" 'reset reset-gpios:8'
	expect "$(fdtget -p "$SCRATCH/bcm2711-rpi-4-b+raspberrypi.dtb" $pip | grep reset)" ''
	sed '/fragment-1/,/};/s/__dormant__/__overlay__/' "$OVERLAYS/raspberrypi.dtso" | dtc -@ -o "$board"o
	# The firmware does not merge a fragment's own phandle. fdtoverlay would, over the chip's.
	fdtput -d "$board"o /fragment-1/__overlay__ phandle
	fdtoverlay -i "$SCRATCH/bcm2711-rpi-4-b.dtb" -o "$board" "$board"o
	expect "$(fdtget "$board" $pip reset-gpios)" "$(fdtget "$board" /soc/gpio@7e200000 phandle) 0 1"
	validate_chips "$board"
}

# Only the Pi's firmware applies parameters. This makes each one's edit by hand.
pi_parameters_fit() {
	local table key value board=$SCRATCH/aliased.dtb overlay=$SCRATCH/chosen.dtbo

	table=$(pi_lookup chip pip compatible)
	expect "$table" "$(for key in "${CHIPS[@]}"; do echo "$key $(compatible_of "$key")"; done)"

	table=$(pi_lookup bus bus target-path)
	expect_match "$table" '^1 i2c1$'
	while read -r key value; do
		# The firmware's devicetrees have these aliases; the kernel's have only the labels.
		cp "$SCRATCH/bcm2711-rpi-4-b.dtb" "$board"
		fdtput -t s "$board" /aliases "i2c$key" "$(fdtget "$board" /__symbols__ "i2c$key")"
		sed "s/target = <&i2c1>/target-path = \"$value\"/" "$OVERLAYS/raspberrypi.dtso" |
			dtc -@ -o "$overlay"
		fdtoverlay -i "$board" -o "$board" "$overlay"
		expect "$(fdtget -t x "$board" "i2c$key/pip@12" reg)" 12
		expect "$(fdtget "$board" "i2c$key" status)" okay
	done <<<"$table"
}

# mainline_buses_fit BOARD BUS...: on the kernel's devicetree as it is.
mainline_buses_fit() {
	local table bus path board=$SCRATCH/mainline.dtb overlay=$SCRATCH/chosen.dtbo

	table=$(pi_lookup mainline_bus bus target-path)
	for bus in "${@:2}"; do
		path=$(sed -n "s/^$bus //p" <<<"$table")
		sed "s|target = <&i2c1>|target-path = \"$path\"|" "$OVERLAYS/raspberrypi.dtso" |
			dtc -@ -o "$overlay"
		fdtoverlay -i "$SCRATCH/$1.dtb" -o "$board" "$overlay"
		expect "$(fdtget "$board" /__symbols__ "i2c$bus")" "$path"
		expect "$(fdtget -t x "$board" "$path/pip@12" reg)" 12
		expect "$(fdtget "$board" "$path" status)" okay
	done
}

# values TYPE PROPERTY LARGEST: what to try, on both sides of every limit.
values() {
	local mask

	if [[ $2 == sdtv-standards ]]; then
		for mask in 0x{0,1,2,3,8,9,a,b}{0,1,4,5}00 0x{5000,1200,1800,1001,11000}; do
			echo " = <$mask>"
		done
	elif [[ $1 == uint32 ]]; then
		printf ' = <%s>\n' 0 "$3" $(($3 + 1))
	elif [[ $1 == string ]]; then
		printf ' = "%s"\n' "${words[@]}"
	else
		printf '%s\n' '' ' = <1>'
	fi
}

# Lines of "COMPATIBLE PROPERTY[ = VALUE]": each chip's own properties in depth,
# and every other chip's once.
list_cases() {
	local compatible name type largest choice value

	while read -r compatible name type largest _; do
		while IFS= read -r value; do
			echo "$compatible $name$value"
		done < <(values "$type" "$name" "$largest")
	done <"$SCRATCH/properties"
	while read -r _ name type _ _ choice _; do
		case $type in
		flag) value='' ;;
		string) value=" = \"$choice\"" ;;
		*) value=' = <0>' ;;
		esac
		for compatible in "${compatibles[@]}"; do
			[[ $name != *,* ]] || name=${compatible%,*},${name#*,}
			echo "$compatible $name$value"
		done
	done <"$SCRATCH/properties"
}

# case_nodes REG: REG is an expression, in which n is the case's number.
case_nodes() {
	local compatible property n=0

	echo '#address-cells = <1>; #size-cells = <0>;'
	while read -r compatible property; do
		echo "case$((++n))@12 { compatible = \"$compatible\"; reg = <$(($1))>; $property; };"
	done <"$SCRATCH/cases"
}

defaults_of() {
	awk -v chip="$1" '$1 == chip && $5 != "-" {
		print $2 " = " ($3 == "string" ? "\"" $5 "\"" : "<" $5 ">") ";" }' "$SCRATCH/properties"
}

# A probe checks the properties before it looks for the chip, so one bus with
# empty ten-bit addresses can put every case to the drivers.
write_lab_overlay() {
	local compatible chip

	echo "#include \"$ROOT/tools/tests/overlays/nodes.dtsi\""
	echo '/dts-v1/; /plugin/; &i2c1 {'
	case_nodes "0x80000000 + $FIRST_ADDRESS + n"
	echo '}; &{/} {'
	for compatible in "${compatibles[@]}"; do
		chip=${compatible#*,}
		echo "bare-$chip { EMULATOR(\"$chip\") PIP(\"$compatible\") };"
		echo "defaults-$chip { EMULATOR(\"$chip\") PIP(\"$compatible\", $(defaults_of "$compatible")) };"
	done
	echo '};'
}

save_fields() {
	local dir name

	for dir in /sys/kernel/debug/tvpip-*-0012; do
		read -r -d '' name <"/sys/bus/i2c/devices/${dir##*/tvpip-}/of_node/../name"
		echo "$(<"$dir/fields")" >"$SCRATCH/$name.fields"
	done
}

# Each prints the cases that its side takes.
schema_accepts() {
	{ echo '/dts-v1/; / { i2c {' && case_nodes 0x12 && echo '}; };'; } | dtc -q -o "$SCRATCH/cases.dtb"
	dt-validate -s "$SCRATCH/schema.json" -l /media/i2c/ "$SCRATCH/cases.dtb" 2>"$SCRATCH/refused"
	sed -n 's/.*: case\([0-9]*\)@12[: ].*/\1d/p' "$SCRATCH/refused" | sed -f - "$SCRATCH/cases"
}

driver_accepts() {
	local address

	sed -n 's/.*-a\(...\): .*no .* answers at address.*/\1/p' "$SCRATCH/console" | sort -u |
		while read -r address; do
			echo "$((0x$address - FIRST_ADDRESS))p"
		done | sed -nf - "$SCRATCH/cases"
}

both_accept_the_same() {
	schema_accepts >"$SCRATCH/schema"
	driver_accepts >"$SCRATCH/driver"
	diff -u "$SCRATCH/schema" "$SCRATCH/driver"
	grep -qx 'mitsubishi,m65665 mitsubishi,pal-ident-threshold = <15>' "$SCRATCH/driver"
	expect_match "$(<"$SCRATCH/console")" 'pal-ident-threshold is 16, but must be 0 to 15'
}

# fields_match_schema COMPATIBLE
fields_match_schema() {
	local fields=$SCRATCH/bare-${1#*,}.fields bits name type largest count=0

	while read -r bits name; do
		read -r _ _ type largest _ < <(grep "^$1 $name " "$SCRATCH/properties") ||
			expect "the schema lacks $name" ''
		[[ $type != uint32 ]] || expect "$name $largest" "$name $(((2 << (${bits/:/-})) - 1))"
		((++count))
	done < <(awk '$(NF - 1) == "property" { print $2, $NF }' "$fields")
	((count))
	expect "$(awk -v chip="$1" '$1 == chip && $3 != "flag" && $5 == "-"' "$SCRATCH/properties")" ''
	diff -u "$fields" "$SCRATCH/defaults-${1#*,}.fields"
}

# shellcheck disable=SC2016
manual_lists_every_property() {
	diff -u <(cut -d ' ' -f 2 "$SCRATCH/properties" | sed 's/.*,//' | sort -u) \
		<(sed -n '/^Properties$/,/^Raspberry Pi$/s/^``\([a-z-]*\)``  .*/\1/p' \
			Documentation/boards.rst | grep -vxE 'vdd-supply|reset-gpios|ports' | sort -u)
}

main() {
	local board chip compatible row

	"$LAB/packages" yamllint jq device-tree-compiler || exit
	use_dt_schema || exit
	KERNEL=$("$LAB/kernel" source) || exit
	DT_INCLUDE=$KERNEL/include
	dt-mk-schema -j "$BINDINGS" >"$SCRATCH/schema.json" || exit
	jq -rf tools/packaging/properties.jq "$SCRATCH/schema.json" >"$SCRATCH/properties" || exit
	mapfile -t compatibles < <(cut -d ' ' -f 1 "$SCRATCH/properties" | sort -u)
	mapfile -t words < <({
		awk '{ for (i = 6; i <= NF; i++) print $i }' "$SCRATCH/properties"
		tr '\n' ' ' <drivers/media/i2c/tvpip/tvpip-board.c |
			grep -o 'const char \* const [a-z_]*\[\] = [^;]*' | grep -o '"[^"]*"' | tr -d '"'
	} | sort -u)

	check "the schemas are for the five chips" \
		expect "${compatibles[*]}" "$(for chip in "${CHIPS[@]}"; do compatible_of "$chip"; done | sort | xargs)"
	check "the schemas pass dt-doc-validate" check_schemas "$BINDINGS"
	check "the schemas pass yamllint" lint_schemas "$BINDINGS"
	check "a broken schema fails dt-doc-validate and yamllint" broken_schema_fails
	setup "the schemas' examples compile, and the overlays apply to their boards" compile_devicetrees
	check "the schemas' examples validate" validate "$SCRATCH"/*.yaml.dtb
	check "an example with a wrong port, address and property fails" broken_example_fails
	check "an endpoint with a wrong level and property fails" broken_endpoint_fails
	check "each chip's overlay applies and validates" chip_overlays_validate
	for board in "${BOARDS[@]}"; do
		read -rd '' -a row <<<"$board"
		check "overlay ${row[0]} applies to ${row[1]##*/} and validates" overlay_fits "${row[@]}"
	done
	check "a board with another chip's property fails" wrong_board_fails
	check "the Raspberry Pi parameters name every chip, and buses that exist" pi_parameters_fit
	check "each property of the schemas is a Raspberry Pi parameter of its type" pi_has_every_property
	check "the Raspberry Pi's crystals parameter has each mix, by the kernel's values" pi_crystals_fit
	check "the Raspberry Pi has a reset line only with reset-pin" pi_reset_fits
	check "mainline_bus finds the Pi 3's buses" mainline_buses_fit bcm2837-rpi-3-b 0 1
	check "mainline_bus finds the Pi 4's buses" mainline_buses_fit bcm2711-rpi-4-b 1 3 4 5 6
	check "the manual lists the schemas' properties" manual_lists_every_property

	list_cases | sort -u >"$SCRATCH/cases"
	write_lab_overlay >"$SCRATCH/cases.dtso"
	in_lab --overlay "$SCRATCH/cases.dtso" --console "$SCRATCH/console" -- save_fields
	check "schemas and drivers give the same verdict on each property's limits" \
		both_accept_the_same
	for compatible in "${compatibles[@]}"; do
		check "$compatible: ranges are the field widths, defaults the reference values" \
			fields_match_schema "$compatible"
	done
}

suite_main "$@"
