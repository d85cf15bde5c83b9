/** @type {(options: object) => void} */
const startSwaggerUi = Reflect.get(window, "SwaggerUIBundle");

startSwaggerUi({
  url: "openapi.yaml",
  dom_id: "#reference",
  validatorUrl: null, // the default sends the document's address to an outside service
  tryItOutEnabled: true,
  deepLinking: true,
  defaultModelsExpandDepth: 0,
});
