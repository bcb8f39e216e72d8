openapi: 3.1.0
info:
  title: Electrician
  version: "1"
  description: >-
    The public HTTP routes. Those under /api/page/ are internal, and are not described.
    A later release may add fields to any reply, so ignore those that you do not know.
    Any reply gains `notes` and `note_details`, as in an Entry, if the request had a misspelled or misplaced field.
servers:
  - url: http://127.0.0.1:8000
    description: "`electrician serve`, which asks for no key"
security:
  - accessKey: []

paths:
  /api/solutions:
    post:
      summary: Solve a wire file and store it
      parameters:
        - {name: name, in: query, schema: {type: string}, description: Shown in the history; cut to 200 characters.}
        - {name: columns, in: query, schema: {type: string}, description: "Four headers or positions as one CSV row, or three for one weight."}
        - {name: sheet, in: query, schema: {type: string}}
        - {name: strict, in: query, schema: {type: boolean}}
        - {name: failure_rate, in: query, schema: {type: boolean}, description: The reliabilities are failure rates. The highest value burns.}
        - {name: skip_bad_rows, in: query, schema: {type: boolean}, description: Leave out the rows that are not wires.}
        - {name: cheapest, in: query, schema: {type: boolean}, description: Find the order that leaves the least cost.}
        - {name: delimiter, in: query, schema: {type: string}, description: "One character, or `tab` or `space`."}
        - {name: header, in: query, schema: {type: integer, minimum: 0}, description: "The header's line, or 0 for none."}
        - {name: missing, in: query, schema: {type: string}, description: "Read a matrix in which this, and not 0, means no wire."}
        - {name: matrix, in: query, schema: {type: boolean}, description: "Read the table as a matrix, whatever its size, labels and diagonal."}
        - {name: id_column, in: query, schema: {type: string}, description: "The header or position of the column that names the wires."}
        - $ref: "#/components/parameters/key"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "201":
          description: Solved and stored.
          content: {application/json: {schema: {$ref: "#/components/schemas/Submitted"}}}
        "200":
          description: The same file with the same options was stored already.
          content: {application/json: {schema: {$ref: "#/components/schemas/Submitted"}}}
        default: {$ref: "#/components/responses/Refusal"}
    get:
      summary: List solutions, newest first
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, default: 20}, description: A page holds 100 at most.}
        - {name: after, in: query, schema: {type: string}, description: "`next` of the page before."}
        - {name: name, in: query, schema: {type: string}, description: "Keep those whose name contains this, in any letter case."}
      responses:
        "200":
          description: One page. It may be short or empty and still have a `next`.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Entry"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Refusal"}

  /api/solutions/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      summary: Fetch a solution
      responses:
        "200":
          description: The solution, with fresh links.
          content: {application/json: {schema: {$ref: "#/components/schemas/Solution"}}}
        default: {$ref: "#/components/responses/Refusal"}
    delete:
      summary: Delete a solution, with its file
      responses:
        "204": {description: Deleted.}
        default: {$ref: "#/components/responses/Refusal"}

  /api/solutions/{id}/check:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      summary: Judge a two-line answer, or an order alone
      parameters:
        - $ref: "#/components/parameters/key"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: The verdict, on a wrong answer too.
          content: {application/json: {schema: {$ref: "#/components/schemas/Verdict"}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/solutions/{id}/explanation:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      summary: Get the file's own rows with each wire's fate and rival, for up to 200,000 wires
      parameters:
        - {name: losses, in: query, schema: {type: boolean}, description: "Add rival_id, cost_if_lost and cut_off after rival."}
      responses:
        "200":
          description: A link to the CSV.
          content: {application/json: {schema: {$ref: "#/components/schemas/Download"}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/solutions/{id}/tree:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      summary: Get the file's surviving rows, which are the spanning tree
      responses:
        "200":
          description: A link to the CSV.
          content: {application/json: {schema: {$ref: "#/components/schemas/Download"}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/uploads:
    post:
      summary: Get a presigned POST for a file too large for a request
      responses:
        "200":
          description: Post `fields`, then the field `file`, to `url` within 15 minutes. Then pass `key`.
          content:
            application/json:
              schema:
                type: object
                required: [key, url, fields]
                properties:
                  key: {type: string}
                  url: {type: string}
                  fields: {type: object, additionalProperties: {type: string}}
        default: {$ref: "#/components/responses/Refusal"}

components:
  securitySchemes:
    accessKey: {type: http, scheme: bearer}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    key: {name: key, in: query, schema: {type: string}, description: "An object under uploads/, in place of a body."}
  requestBodies:
    File:
      content:
        application/octet-stream: {}
        multipart/form-data:
          schema:
            type: object
            required: [file]
            properties:
              file: {type: string, contentMediaType: application/octet-stream}
  responses:
    Refusal:
      description: 400, 401, 404, 405, 409, 413, 500 or 503.
      content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
  schemas:
    Entry:
      type: object
      required: [id, name, created, wire_count, place_count, survivor_count, component_count, cost, cost_text,
                 notes, columns, options, links]
      properties:
        id: {type: string}
        name: {type: string}
        created: {type: string, format: date-time}
        wire_count: {type: integer}
        place_count: {type: integer}
        survivor_count: {type: integer}
        component_count: {type: integer, description: The number of separate networks.}
        cost: {type: number, description: May be rounded.}
        cost_text: {type: string, description: Exact.}
        notes: {type: array, items: {type: string}}
        note_details:
          type: array
          description: One for each note, for a client that words the advice itself. Absent without notes.
          items:
            type: object
            required: [kind, fact, advice]
            properties:
              kind: {type: string, description: "`reading`, `left_out` or `doubt`."}
              fact: {type: string, description: The note without its advice.}
              advice: {oneOf: [{$ref: "#/components/schemas/Advice"}, {type: "null"}]}
        columns:
          type: [array, "null"]
          items: {type: string}
          description: The four headers or positions that were read. Null for a matrix, and for what release 1.0 solved.
        has_one_weight:
          const: true
          description: Present only if one value is both the reliability and the cost, as in a matrix.
        options:
          type: object
          description: As the file was sent. They also apply when an order is checked.
          required: [columns, sheet, strict, failure_rate, skip_bad_rows, cheapest]
          properties:
            columns: {type: [array, "null"], items: {type: string}}
            sheet: {type: [string, "null"]}
            strict: {type: boolean}
            failure_rate: {type: boolean}
            skip_bad_rows: {type: boolean}
            cheapest: {type: boolean}
            delimiter: {type: string, description: Present only when set.}
            header: {type: integer, description: Present only when set.}
            missing: {type: string, description: Present only when set.}
            matrix: {type: boolean, description: Present only when set.}
            id_column: {type: string, description: Present only when set.}
        links:
          type: object
          description: Downloads that work for 15 minutes.
          required: [source, answer]
          properties:
            source: {type: string}
            answer: {type: string}
    Solution:
      $ref: "#/components/schemas/Entry"
      required: [order]
      properties:
        order: {type: [array, "null"], items: {type: integer}, description: "Null above 200,000 wires."}
    Submitted:
      $ref: "#/components/schemas/Solution"
      required: [is_new]
      properties:
        is_new: {type: boolean, description: False if the file was stored already. It then keeps its first name and date.}
    Download:
      type: object
      required: [url]
      properties:
        url: {type: string, description: "It works for 15 minutes. It is a data URL if the cache cannot be written."}
    Verdict:
      type: object
      required: [optimal, cost, cost_text, best, best_text, message]
      properties:
        optimal: {type: boolean}
        cost: {type: [number, "null"], description: Null unless the order holds each wire once.}
        cost_text: {type: [string, "null"]}
        best: {type: number}
        best_text: {type: string}
        gap: {type: [number, "null"], description: How far the cost is from the best.}
        gap_text: {type: [string, "null"]}
        fix:
          type: [object, "null"]
          description: A wire that burns, at this step, and should take the place of this survivor.
          required: [burned, survivor, step]
          properties:
            burned: {type: integer}
            survivor: {type: integer}
            step: {type: [integer, "null"]}
        move:
          enum: [survivor_earlier, burned_later, survivors_last, null]
          description: How to act on the fix.
        lost_count: {type: [integer, "null"], description: How many wires burn that a best order keeps.}
        cycle:
          type: [array, "null"]
          items: {type: integer}
          description: The cycle on which the fix loses, in soldering order. Null above 200,000 wires.
        message: {type: string}
    Advice:
      type: object
      required: [options, condition]
      properties:
        options:
          type: object
          description: The options that would help. A null leaves the value to the user.
          properties:
            columns: {type: [string, "null"]}
            sheet: {type: [string, "null"]}
            failure_rate: {type: boolean}
            skip_bad_rows: {type: boolean}
            delimiter: {type: [string, "null"]}
            header: {type: [integer, "null"]}
            missing: {type: [string, integer]}
            matrix: {type: boolean}
        condition: {type: string, description: When they are right. It may be empty.}
    Refusal:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [code, message, line]
          properties:
            code:
              enum:
                [bad_input, choose_columns, choose_sheet, bad_request, too_large, not_found, unauthorized,
                 outdated, damaged, later_format, unavailable, internal]
            message: {type: string}
            line: {type: [integer, "null"]}
            fact: {type: string, description: The message without its advice. It comes with `advice`.}
            advice: {$ref: "#/components/schemas/Advice"}
            choices: {type: array, items: {type: string}}
            request_id: {type: string, description: "Lambda's id of the request, which is also in its log line."}
