# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/toshiba,t6b65a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6B65A dot-matrix LCD column driver

maintainers:
  - dotlcd maintainers <maintainers@dotlcd.example>

description:
  One to three chips of 80 columns each, from left to right, clocked by a T6B66B
  row driver. There is no read strobe. Each chip's /CE is its strobe and /WR,
  given as rw-gpios, is a level that is high to read.

properties:
  compatible:
    const: toshiba,t6b65a

  width:
    maximum: 240

  height:
    description: At most one less than the duty, plus the flag row.
    maximum: 65

  data-gpios:
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: The /CE pin of each chip.
    minItems: 1
    maxItems: 3

  wr-gpios: false
  enable-gpios: false

  standby-gpios:
    description: The row driver's /STB pin.
    maxItems: 1

  row-select-gpios:
    description: A select for the row driver, which strobes toshiba,row-init.
    maxItems: 1

  clock-frequency:
    description: The clock from the row driver, which sets the time that a byte takes.
    minimum: 10000
    maximum: 250000
    default: 10000

  toshiba,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows that the row driver scans. The default is the smallest that fits the
      height.
    enum: [33, 49, 65]

  toshiba,flag-row:
    type: boolean
    description: The last row of the glass shows the flag RAM.

  toshiba,lsb-first:
    type: boolean
    description:
      D0 is the leftmost dot of a byte. That it is D7 is only inferred from the
      chip's relatives.

  toshiba,row-init:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Bytes for the row driver, written at start-up with D/I low. Its commands
      are not published.
    minItems: 1
    maxItems: 32

dependencies:
  row-select-gpios: [ 'toshiba,row-init' ]
  toshiba,row-init: [ row-select-gpios ]

required:
  - compatible
  - data-gpios
  - cs-gpios

allOf:
  - $ref: dotlcd-common.yaml#
  - $ref: dotlcd-parallel.yaml#

  - if:
      properties:
        width:
          maximum: 80
    then:
      properties:
        cs-gpios:
          maxItems: 1

  - if:
      properties:
        width:
          minimum: 81
          maximum: 160
    then:
      properties:
        cs-gpios:
          minItems: 2
          maxItems: 2

  - if:
      properties:
        width:
          minimum: 161
    then:
      properties:
        cs-gpios:
          minItems: 3
          maxItems: 3

  - if:
      not:
        required:
          - toshiba,flag-row
    then:
      properties:
        height:
          maximum: 64

  - if:
      properties:
        toshiba,duty:
          const: 33
      required:
        - toshiba,duty
    then:
      if:
        required:
          - toshiba,flag-row
      then:
        properties:
          height:
            maximum: 33
      else:
        properties:
          height:
            maximum: 32

  - if:
      properties:
        toshiba,duty:
          const: 49
      required:
        - toshiba,duty
    then:
      if:
        required:
          - toshiba,flag-row
      then:
        properties:
          height:
            maximum: 49
      else:
        properties:
          height:
            maximum: 48

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,t6b65a";
        width = <240>;
        height = <65>;
        clock-frequency = <100000>;
        toshiba,flag-row;
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 7 GPIO_ACTIVE_LOW>, <&gpio 8 GPIO_ACTIVE_LOW>,
                   <&gpio 9 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
    };
