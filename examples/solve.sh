#!/bin/sh
# Have the function solve a file, and print the cost and the order. This needs only the AWS CLI and jq.
# The exit code is 2 if the file is refused. Arguments after the file, such as --profile, go to `aws`.
set -eu
if [ $# = 0 ] || [ -z "${FUNCTION-}" ] || [ -z "${BUCKET-}" ]; then
  echo "usage: FUNCTION=NAME BUCKET=NAME [OPTIONS='{\"cheapest\": true}'] $0 FILE [AWS ARGUMENTS]" >&2
  exit 1
fi
file=$1
shift
if [ ! -r "$file" ] || [ -d "$file" ]; then
  printf '%s: cannot read the file\n' "$file" >&2
  exit 2
fi

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
trap 'exit 130' INT TERM
reply=$work/reply.json

# Through S3, a file of any size or encoding arrives unchanged.
key=uploads/$(date +%s)-${work##*/}
jq -n --arg key "$key" --arg name "${file##*/}" --argjson options "${OPTIONS:-null}" \
  '{key: $key, name: $name} + $options' >"$work/event.json" || exit 1
aws "$@" s3 cp - "s3://$BUCKET/$key" <"$file" || exit 1
# Without the longer timeout, the CLI invokes the function again after 60 s.
aws "$@" lambda invoke --function-name "$FUNCTION" --payload "fileb://$work/event.json" \
  --cli-read-timeout 910 "$reply" >/dev/null || exit 1

case $(jq -r 'if .cost_text then "solved" else .error.code end' "$reply") in
  solved) ;;
  bad_input | bad_request | choose_columns | choose_sheet | too_large)
    jq -r --arg file "$file" '"\($file): \(.error.message)"' "$reply" >&2
    exit 2 ;;
  *)
    printf 'the function failed: %s\n' "$(cat "$reply")" >&2
    exit 1 ;;
esac

jq -r '"note: " + .notes[]' "$reply" >&2
if jq -e .order "$reply" >/dev/null; then
  jq -r '.cost_text, (.order | map(tostring) | join(" "))' "$reply"
else # the order is too long for a reply
  answer=$(jq -r '.links.answer | match("v1/solutions/[^?]*").string' "$reply")
  aws "$@" s3 cp "s3://$BUCKET/$answer" - || exit 1
fi
