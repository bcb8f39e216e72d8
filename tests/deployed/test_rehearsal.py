"""A stack's whole life on MiniStack, through the real SAM CLI, AWS CLI and Chromium. It is still not AWS.

These steps have a stand-in, and each says why: `deploy_release_1_1`, `update`, `name_the_secret_by_arn`,
`open_api` and `find_a_failed_run`. docs/deploy.md lists them too.
"""

import json
import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from deploy import native_architecture
from electrician.common.options import Options
from electrician.storage.record import id_of
from tests.helpers import tools
from tests.helpers.actions import download, pick
from tests.helpers.calls import ANSWER, SAMPLE, eventually, keys, objects
from tests.helpers.ministack import HOST, emulated_aws
from tests.helpers.terminal import Terminal, documented

STACK = "electrician"
RELEASE_1_1_TEMPLATE = tools.ROOT / "tests/deployed/release-1.1/template.yaml"
RELEASE_1_1_STORE = tools.ROOT / "tests/stores/release-1.1"
TIMEOUT_MS = 60_000
# The names by which docs/deploy.md calls the outputs.
VARIABLES = {
    "FunctionName": "FUNCTION",
    "BucketName": "BUCKET",
    "AccessKeySecret": "SECRET",
    "FailedEventsQueue": "QUEUE",
    "LogGroupName": "LOGS",
}


class Stack:
    """The stack as its owner has it: a folder to deploy from, and the outputs of the last deployment."""

    def __init__(self, aws, folder):
        self.aws = aws
        self.folder = folder
        self.s3 = aws.client("s3")
        self.functions = aws.client("lambda")
        self.outputs = {}
        (folder / ".tools").symlink_to(tools.TOOLS)

    def run(self, *commands, typed=()):
        for_sam = {name: value for name, value in os.environ.items() if "SAM_CLI" in name}
        variables = {VARIABLES[name]: value for name, value in self.outputs.items() if name in VARIABLES}
        settings = self.aws.settings | for_sam | variables | {"SAM_CLI_POLL_DELAY": "0.2"}
        lines = "".join(f"{answer}\n" for answer in typed)
        alias = f"alias aws='aws --endpoint-url {self.aws.url}'"
        return Terminal(self.folder, self.aws.url, alias, settings).run(*commands, typed=lines)

    def deploy(self, **parameters):
        """Answers SAM's questions, of which `parameters` are the template's. "" takes the default."""
        answers = {
            "Stack Name": STACK,
            "AWS Region": "",
            **parameters,
            "Confirm changes before deploy": "",
            "Allow SAM CLI IAM role creation": "",
            "Disable rollback": "",
            "Function has no authentication": "y",
            "Save arguments to configuration file": "",
            "SAM configuration file": "",
            "SAM configuration environment": "",
        }
        printed = self.run(".tools/sam/bin/sam deploy --guided", typed=answers.values())
        assert [question for question in answers if question not in printed] == []
        self.outputs = {output["OutputKey"]: output["OutputValue"] for output in self.description["Outputs"]}

    @property
    def description(self):
        return self.aws.client("cloudformation").describe_stacks(StackName=STACK)["Stacks"][0]

    @property
    def function(self):
        return self.functions.get_function_configuration(FunctionName=self.outputs["FunctionName"])

    @property
    def bucket(self):
        return self.outputs["BucketName"]

    @property
    def key(self):
        return self.run(self.outputs["PrintKeyCommand"]).strip()

    def invoke(self, event):
        reply = self.functions.invoke(FunctionName=self.outputs["FunctionName"], Payload=json.dumps(event))
        return json.load(reply["Payload"])

    def answer_from_the_inbox(self, name, wires):
        self.s3.put_object(Bucket=self.bucket, Key=f"inbox/{name}", Body=wires)
        (answer,) = eventually(lambda: objects(self.s3, f"outbox/{name}", self.bucket)).values()
        return answer


@pytest.fixture
def stack(bundle, tmp_path):
    """In place of the other tests' `stack`, and not deployed yet."""
    for name in "emulator", "checkout":
        (tmp_path / name).mkdir()
    with emulated_aws(tmp_path / "emulator") as aws:
        yield Stack(aws, tmp_path / "checkout")


def test_a_stack_is_made_used_updated_and_deleted(stack, bundle):
    deploy_release_1_1(stack, bundle)
    restored = restore_from_release_1_1(stack)
    stored = store_solutions(stack)
    key = stack.key

    update(stack, bundle)
    assert stack.key == key
    find_whole(stack, restored + stored)
    go_on_working(stack, stored)
    name_the_secret_by_arn(stack)
    with chromium_page() as page:
        use_the_page(page, open_api(stack), key, restored + stored)
    find_a_failed_run(stack)

    delete(stack)


def deploy_release_1_1(stack, bundle):
    """The template is that release's. Today's code, uncompiled, stands in for its code.

    A checkout may have no history to take the code from. `restore_from_release_1_1` brings what it stored.
    """
    shutil.copy(RELEASE_1_1_TEMPLATE, stack.folder)
    shutil.copytree(bundle, stack.folder / "functions", ignore=shutil.ignore_patterns("__pycache__"))
    stack.deploy(Architecture=native_architecture(), MemorySize="", LogRetentionDays="")
    assert stack.description["StackStatus"] == "CREATE_COMPLETE"


def restore_from_release_1_1(stack):
    """With the manual's line. Gives the solutions as that release gave them."""
    shutil.copytree(RELEASE_1_1_STORE / "bucket/v1", stack.folder / "backup")
    _, restore = documented("deploy.md", "Backing up and restoring")
    stack.run(restore)
    return [entry["solution"] for entry in json.loads((RELEASE_1_1_STORE / "expected.json").read_text())]


def store_solutions(stack):
    """By a direct invocation and by the inbox. Gives what each must keep."""
    direct = stack.invoke({"wires": "1 2 3 4", "name": "direct"})
    assert direct["order"] == [1]
    assert stack.answer_from_the_inbox("batch", SAMPLE) == ANSWER
    batch = stack.invoke({"wires": SAMPLE, "name": "sent again"})
    assert batch["name"] == "batch"
    del direct["links"], batch["links"]
    return [batch, direct]


def update(stack, bundle):
    """To today's template, deploy.py's bundle and less memory.

    `run.py deploy` would build in the developer's checkout, and save this stack's settings there. So the
    bundle comes from its functions, and its last step, the guided deploy, is typed here.
    """
    outputs, code = stack.outputs, stack.function["CodeSha256"]
    stored = objects(stack.s3, bucket=stack.bucket)
    shutil.copy(tools.ROOT / "template.yaml", stack.folder)
    (stack.folder / ".aws-sam").symlink_to(bundle.parents[1])

    stack.deploy(MemorySize="1024", LogRetentionDays="")
    assert stack.description["StackStatus"] == "UPDATE_COMPLETE"
    assert stack.function["CodeSha256"] != code
    assert stack.function["MemorySize"] == 1024
    assert stack.outputs.items() >= outputs.items()  # the same address, function, bucket and secret
    assert objects(stack.s3, bucket=stack.bucket) == stored


def find_whole(stack, solutions):
    for solution in solutions:
        found = stack.invoke({"id": solution["id"]})
        assert found.items() >= solution.items()
        answer = stack.aws.fetch(found["links"]["answer"]).decode()
        assert answer.split() == [solution["cost_text"], *map(str, solution["order"])]
        source = stack.aws.fetch(found["links"]["source"])
        assert id_of(source, Options.among(found["options"])) == solution["id"]


def go_on_working(stack, solutions):
    for solution in solutions:
        assert stack.invoke({"id": solution["id"], "order": solution["order"]})["optimal"]  # reads its file
    assert stack.answer_from_the_inbox("later", "1 2 3 9") == b"9\n1\n"


def name_the_secret_by_arn(stack):
    """On AWS, a Ref to a secret is its ARN. MiniStack gives the name, which is no resource in a policy."""
    name = stack.outputs["AccessKeySecret"]
    arn = stack.aws.client("secretsmanager").describe_secret(SecretId=name)["ARN"]
    iam = stack.aws.client("iam")
    policy = {"RoleName": stack.function["Role"].rpartition("/")[2], "PolicyName": "run"}
    document = json.dumps(iam.get_role_policy(**policy)["PolicyDocument"])
    iam.put_role_policy(**policy, PolicyDocument=document.replace(name, arn))


def open_api(stack):
    """MiniStack ignores the route that SAM puts into an API's body, and serves it at an address of its own.

    So this adds that route, and puts that address in the place of `PageUrl` in the bucket's CORS rule.
    """
    gateway = stack.aws.client("apigatewayv2")
    (api,) = [item["ApiId"] for item in gateway.get_apis()["Items"]]
    integration = gateway.create_integration(
        ApiId=api,
        IntegrationType="AWS_PROXY",
        IntegrationUri=stack.function["FunctionArn"],
        PayloadFormatVersion="2.0",
    )
    gateway.create_route(
        ApiId=api, RouteKey="$default", Target=f"integrations/{integration['IntegrationId']}"
    )

    url = f"https://{api}.execute-api.localhost:{stack.aws.port}"
    (rule,) = stack.s3.get_bucket_cors(Bucket=stack.bucket)["CORSRules"]
    assert rule["AllowedOrigins"] == [stack.outputs["PageUrl"].removesuffix("/")]
    cors = {"CORSRules": [rule | {"AllowedOrigins": [url]}]}
    stack.s3.put_bucket_cors(Bucket=stack.bucket, CORSConfiguration=cors)
    return url


@contextmanager
def chromium_page():
    """In a browser that can find no host but the emulator, and takes its self-signed certificate."""
    only_the_emulator = f"--host-resolver-rules=MAP *.localhost {HOST}, MAP * ~NOTFOUND, EXCLUDE {HOST}"
    path = tools.chromium()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=[only_the_emulator])
        page = browser.new_page(ignore_https_errors=True)
        page.set_default_timeout(TIMEOUT_MS)
        with calls_finished(page):
            yield page


@contextmanager
def calls_finished(page):
    """MiniStack stalls for 30 s if a function is changed while it runs."""
    under_way = set()
    page.on("request", lambda request: under_way.add(request))
    for ending in "requestfinished", "requestfailed":
        page.on(ending, lambda request: under_way.discard(request))
    yield

    def is_idle():
        page.wait_for_timeout(200)  # Playwright delivers events only during its own calls
        return not any("/api/" in request.url for request in under_way)

    eventually(is_idle)


def use_the_page(page, url, key, solutions):
    page.goto(url)
    status_with = """async headers => {
        const reply = await fetch("api/solutions", {headers});
        await reply.text();
        return reply.status;
    }"""
    assert page.evaluate(status_with, {}) == 401
    assert page.evaluate(status_with, {"Authorization": "Bearer wrong"}) == 401

    page.fill("#key", key)
    page.keyboard.press("Enter")
    for solution in solutions:
        expect(page.get_by_role("link", name=solution["name"]).first).to_be_visible(timeout=TIMEOUT_MS)

    too_large_for_a_request = SAMPLE + (" " * 999 + "\n") * 5000
    with page.expect_request(lambda request: request.method == "POST" and HOST in request.url):
        pick(page, "large.txt", too_large_for_a_request)
    assert download(page, "Download answer") == ANSWER


def find_a_failed_run(stack):
    """A function without its settings stands in for one that Lambda ends: both fail at every attempt."""
    stack.functions.update_function_configuration(
        FunctionName=stack.outputs["FunctionName"], Environment={"Variables": {"NOTHING": "else"}}
    )
    stack.s3.put_object(Bucket=stack.bucket, Key="inbox/doomed", Body=SAMPLE)
    read_queue, read_log = documented("deploy.md", "When a file gets no answer")
    eventually(lambda: "inbox/doomed" in stack.run(read_queue))
    assert "set ELECTRICIAN_BUCKET" in stack.run(read_log)


def delete(stack):
    delete_stack, delete_bucket = documented("deploy.md", "Removing the stack")
    stored = objects(stack.s3, "v1/", stack.bucket)
    stack.run(delete_stack, typed=["y", "y"])
    assert stack.functions.list_functions()["Functions"] == []
    assert objects(stack.s3, "v1/", stack.bucket) == stored
    assert keys(stack.s3, "outbox/", stack.bucket) == ["outbox/batch.answer.txt", "outbox/later.answer.txt"]

    stack.run(delete_bucket)
    assert stack.bucket not in [bucket["Name"] for bucket in stack.s3.list_buckets()["Buckets"]]
