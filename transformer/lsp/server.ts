// The language server: what it offers, and which part answers each message.
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Generator } from "../generate/generator.js";
import { diagnosticsByUri, quickFixes } from "./diagnostics.js";
import { Documents, fileOf, Texts } from "./documents.js";
import { Navigation } from "./navigation.js";
import { OpenProjects } from "./open-projects.js";
import { Publisher } from "./publisher.js";

/** VS Code refuses a command that another server has registered, and a workspace can have several of these. */
const generateCommand = `quillon.generate.${process.pid}`;

const capabilities: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  executeCommandProvider: { commands: [generateCommand] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  version: string,
): void {
  const connection = lsp.createConnection(input, output);
  const documents = new Documents();
  const projects = new OpenProjects(documents);
  const publisher = new Publisher(connection, documents, projects);
  let client: lsp.ClientCapabilities = {};

  const reconsider = (): void => {
    projects.reconsider();
    projects.retryBroken();
    publisher.schedule("disk");
  };

  connection.onInitialize((params) => {
    client = params.capabilities ?? {};
    projects.onlyOwnProjects = params.initializationOptions?.onlyOwnProjects === true;
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri];
    for (const uri of folders) if (uri) documents.addFolder(uri);
    publisher.start(params.processId ?? undefined);
    return { capabilities, serverInfo: { name: "quillon", version } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) documents.removeFolder(uri);
      for (const { uri } of added) documents.addFolder(uri);
      reconsider();
    });
  });
  connection.onDidChangeWatchedFiles(reconsider);
  connection.onShutdown(() => publisher.stop());
  followDocuments(connection, documents, projects, publisher);

  const at = (params: lsp.TextDocumentPositionParams): Navigation =>
    new Navigation(publisher.current(), documents, params);
  connection.onHover((params) => at(params).hover());
  connection.onDefinition((params) => at(params).definitions());
  connection.onReferences((params) => at(params).references());

  connection.onCodeAction(({ textDocument, range, context }) => {
    const file = fileOf(textDocument.uri);
    const isWanted = context.only?.includes(lsp.CodeActionKind.QuickFix) ?? true;
    if (file === undefined || !isWanted) return [];
    const texts = new Texts(documents);
    const fixable = diagnosticsByUri(publisher.current(), texts, (project) => [
      ...project.diagnostics(),
      ...project.echoes(),
    ]);
    const shown = fixable.get(documents.uriOf(file)) ?? [];
    const checksVersions = client.workspace?.workspaceEdit?.documentChanges === true;
    return quickFixes(shown, range, { documents, texts, checksVersions, generateCommand });
  });
  connection.onExecuteCommand(({ command, arguments: [configFile] = [] }) => {
    const project = publisher.current().find((one) => one.configFile === configFile);
    if (command !== generateCommand || !project) return null;
    const generator = new Generator(project.configFile, false);
    try {
      const [error] = generator.runOnce().errors;
      if (error) connection.window.showErrorMessage(error.message);
    } finally {
      generator.close();
      publisher.schedule("disk");
    }
    return null;
  });
  connection.listen();
}

function followDocuments(
  connection: lsp.Connection,
  documents: Documents,
  projects: OpenProjects,
  publisher: Publisher,
): void {
  const synced = new lsp.TextDocuments(TextDocument);
  const lookAtDisk = (): void => {
    projects.retryBroken();
    publisher.schedule("disk");
  };
  synced.onDidOpen(({ document }) => {
    publisher.resend(document.uri);
    lookAtDisk();
  });
  synced.onDidSave(lookAtDisk);
  // It also follows each opening.
  synced.onDidChangeContent(({ document }) => {
    documents.set(document);
    publisher.schedule("buffers");
  });
  synced.onDidClose(({ document }) => {
    documents.delete(document);
    publisher.schedule("disk");
  });
  synced.listen(connection);
}
